import { Globe } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseLanguage, chosenLanguage, LANGUAGES, pageLanguage } from '../translation/page-language.ts';
import { t } from '../words/translate.ts';

/** Each is named in itself, so that it can be found from a page that one cannot read. */
export function LanguageOptions(): ReactElement {
  const options = (areModelTranslated: boolean): ReactElement[] =>
    LANGUAGES.filter(({ isModelTranslated }) => isModelTranslated === areModelTranslated).map(({ tag, name }) => (
      <option key={tag} value={tag} lang={tag} translate="no">
        {name}
      </option>
    ));
  return (
    <>
      {options(false)}
      <optgroup label={t('Model-translated (by AI)')}>{options(true)}</optgroup>
    </>
  );
}

interface ChoiceProps {
  /** Whether the reload would lose something that was typed. */
  isUnsaved?: () => boolean;
}

function LanguageSelect({ isUnsaved }: ChoiceProps): ReactElement {
  async function choose(select: HTMLSelectElement): Promise<void> {
    if (isUnsaved?.()) select.setCustomValidity(t('Your code is not saved yet. Change the language when it is.'));
    else if (await chooseLanguage(select.value)) return;
    else select.setCustomValidity(t('That language cannot be loaded now. Try again when you are online.'));
    select.reportValidity();
  }

  return (
    <select
      aria-label={t('Language')}
      value={chosenLanguage()}
      onChange={({ target }) => void choose(target)}
      onBlur={({ target }) => target.setCustomValidity('')}
    >
      <option value="">{t('Automatic', undefined, 'language')}</option>
      <LanguageOptions />
    </select>
  );
}

/** For a list of settings. */
export const LanguageChoice = (props: ChoiceProps): ReactElement => (
  <label className="setting">
    <span className="language-label">
      <Globe /> {t('Language')}
    </span>
    <LanguageSelect {...props} />
  </label>
);

/** For the head of a page. */
export const LanguageButton = (): ReactElement => (
  <span className="button quiet language-button">
    <Globe />
    <span aria-hidden translate="no">
      {LANGUAGES.find(({ tag }) => tag === pageLanguage())?.name}
    </span>
    <LanguageSelect />
  </span>
);
