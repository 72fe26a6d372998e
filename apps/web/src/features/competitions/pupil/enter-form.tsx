import { LIMITS, LIVE_STATES } from '@tutti/competition';
import type { Entry, EntryToMake, PupilsCompetition } from '@tutti/competition/schemas';
import type { PieceVersion } from '@tutti/protocol/piece-schemas';
import { useState, type ReactElement } from 'react';
import { post } from '../../../base/api/api.ts';
import { Choice } from '../../../base/controls/controls.tsx';
import { Form, Writing } from '../../../base/controls/form.tsx';
import { named } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { newKey } from '../common/words.ts';
import { Receipt } from './receipt.tsx';
import { refreshCompetitions } from './use-competitions.ts';

interface Props {
  competition: PupilsCompetition;
  version: Pick<PieceVersion, 'id' | 'pieceId' | 'title'>;
}

/** It turns into the receipt. */
export function EnterForm({ competition, version }: Props): ReactElement {
  const { id, bands, rules } = competition;
  const live = competition.entries.filter(({ state }) => LIVE_STATES.includes(state));
  // A replacement that waits stands for the entry that it is to replace.
  const own = live.filter(({ number }) => !live.some(({ replaces }) => replaces === number));
  const same = live.find(({ pieceId }) => pieceId === version.pieceId);
  const hasRoom = own.length < rules.entriesPerPupil;
  const [replaces, setReplaces] = useState(same?.id ?? (hasRoom ? '' : (own[0]?.id ?? '')));
  const [key] = useState(newKey);
  const [made, setMade] = useState<Entry>();

  async function enter({ band, note = '' }: Record<string, string>): Promise<void> {
    const body: EntryToMake = { version: version.id, band, note, key, replaces: replaces || undefined };
    setMade(await post('/pupil/competitions/{competitionId}/entries', { path: { competitionId: id }, body }));
    await refreshCompetitions();
  }

  if (made) {
    return (
      <div className="form entered" tabIndex={-1} ref={takeFocus}>
        <p role="alert">
          <b>{t('Your entry is in.')}</b>{' '}
          {t('This is your receipt. Your teacher checks it next. Changing your code now does not change it.')}
        </p>
        <Receipt competition={competition} entry={made} />
      </div>
    );
  }
  const replaced = live.find((entry) => entry.id === replaces);
  const choices = {
    ...(hasRoom && { '': t('A new entry') }),
    ...Object.fromEntries(own.map((entry) => [entry.id, t('In place of “{title}”', { title: entry.title })])),
  };
  return (
    <Form action={t('Enter the competition')} onSubmit={enter}>
      {!same && Object.keys(choices).length > 1 ? (
        <Choice label={t('Enter it as')} value={replaces} holdsNames options={choices} onChange={setReplaces} />
      ) : (
        replaced && (
          <p className="aside">
            {named('It takes the place of entry {number}, “{title}”.', {
              number: replaced.number,
              title: replaced.title,
            })}
          </p>
        )
      )}
      {bands.length > 1 && (
        <fieldset className="ticks">
          <legend>{t('Your age band')}</legend>
          {bands.map((band) => (
            <label key={band.id}>
              <input type="radio" name="band" value={band.id} required defaultChecked={band.id === live[0]?.band} />{' '}
              {band.name}
            </label>
          ))}
        </fieldset>
      )}
      <Writing
        label={t('A note for the judges, if you like')}
        name="note"
        maxLength={LIMITS.note}
        defaultValue={same?.note}
        hint={t('What is your piece about? Leave out your name.')}
      />
    </Form>
  );
}

function takeFocus(element: HTMLElement | null): void {
  element?.focus();
}
