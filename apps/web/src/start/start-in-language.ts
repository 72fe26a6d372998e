import '../base/styles/index.css';
import { settleLanguage } from '../base/translation/page-language.ts';
import { t } from '../base/words/translate.ts';

/** The app is loaded only once the language is settled, because its modules word their constants as they load. */
export function startInLanguage(site: { hasServer: boolean }, loadApp: () => Promise<{ start(): void }>): void {
  settleLanguage(site)
    .then(loadApp)
    .then((app) => app.start())
    .catch((error: unknown) => {
      document.getElementById('app')?.replaceChildren(t('Tutti did not load. Reload the page to try again.'));
      throw error;
    });
}
