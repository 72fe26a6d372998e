import { LIVE_STATES, rulesInWords } from '@tutti/competition';
import type { OwnEntry, PupilsCompetition } from '@tutti/competition/schemas';
import { bandParts } from '@tutti/classroom';
import { isolated } from '@tutti/words';
import { Trophy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { post } from '../../../base/api/api.ts';
import { Confirmation } from '../../../base/controls/confirmation.tsx';
import { Select } from '../../../base/controls/controls.tsx';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Name, named } from '../../../base/controls/name.tsx';
import { say, t } from '../../../base/words/translate.ts';
import { SavePieceDialog, type Version } from '../../pieces/index.ts';
import { useRoom } from '../../room/index.ts';
import { RuleChecks, StateTag } from '../common/parts.tsx';
import { placeWords, timetableWords } from '../common/words.ts';
import { EnterForm } from './enter-form.tsx';
import { refreshCompetitions, usePupilsCompetitions } from './use-competitions.ts';
import { useLiveChecks } from './use-live-checks.ts';

/** A longer theme goes below the rules, so that they stay in sight. */
const SHORT_THEME = 80;

function LiveRules({ competition }: { competition: PupilsCompetition }): ReactElement {
  const live = useLiveChecks(competition.rules);
  const failing = live.state === 'ready' ? live.checks.filter(({ passes }) => !passes).length : 0;
  const summary = {
    checking: t('Checking your piece…'),
    failed: t('Tutti could not check your piece here. It is checked when you enter it.'),
    ready:
      failing === 0
        ? t('Your piece keeps every rule.')
        : t('{count, plural, one {# rule} other {# rules}} still to meet.', { count: failing }),
  };
  return (
    <>
      <h3 aria-live="polite">{summary[live.state]}</h3>
      {live.state === 'ready' ? (
        <RuleChecks checks={live.checks} />
      ) : (
        <p className="muted">{Object.values(rulesInWords(competition.rules)).map(say).join('. ')}.</p>
      )}
    </>
  );
}

function Entering({ competition }: { competition: PupilsCompetition }): ReactElement {
  const [step, setStep] = useState<'saving' | Version>();
  const close = (): void => setStep(undefined);
  return (
    <>
      {competition.phase === 'open' && (
        <button className="button primary" onClick={() => setStep('saving')}>
          <Trophy /> {t('Save and enter')}
        </button>
      )}
      {step === 'saving' && <SavePieceDialog onClose={close} onSaved={setStep} />}
      {typeof step === 'object' && (
        <Dialog title={named('Enter “{title}”', { title: step.title }, 'into a competition')} onClose={close}>
          <EnterForm competition={competition} version={step} />
        </Dialog>
      )}
    </>
  );
}

function OwnEntryRow({ entry, open }: { entry: OwnEntry; open: boolean }): ReactElement {
  const [asking, ask] = useState(false);
  const { id, number, title, state, message, outcome } = entry;
  return (
    <li>
      <b>{named('Entry {number}: {title}', { number, title })}</b>
      {outcome?.place ? <span className="tag is-waiting">{placeWords(outcome)}</span> : <StateTag state={state} />}
      {message && <p className="as-typed">{named('“{message}”', { message })}</p>}
      <div className="button-row">
        <a className={outcome ? 'button small primary' : 'button small'} href={`/entries/${id}`} target="_blank">
          {outcome ? t('Feedback and certificate') : t('Receipt')}
        </a>
        {open && LIVE_STATES.includes(state) && (
          <button className="button small" onClick={() => ask(true)}>
            {t('Withdraw')}
          </button>
        )}
      </div>
      {asking && (
        <Confirmation
          title={named('Withdraw “{title}”?', { title })}
          consequence={t('It leaves the competition. You keep the piece, and can enter it again until the deadline.')}
          action={t('Withdraw it')}
          act={() => post('/pupil/entries/{entryId}/withdraw', { path: { entryId: id } }).then(refreshCompetitions)}
          onClose={() => ask(false)}
        />
      )}
    </li>
  );
}

export default function CompetitionPanel(): ReactElement | undefined {
  const screen = useRoom();
  const all = usePupilsCompetitions();
  const [chosen, choose] = useState<string>();
  const competition = all.find(({ id }) => id === chosen) ?? all.find(({ phase }) => phase === 'open') ?? all[0];
  if (!competition) return undefined;

  const { id, title, theme, phase, rubric } = competition;
  const entries = competition.entries.filter(({ state }) => state !== 'replaced');
  const composing = phase === 'open' || phase === 'upcoming';
  const isOurs = bandParts(screen).includes(screen.shown.id);
  const themeLine = theme && (
    <p className="as-typed">
      <b>{t('Theme:')}</b> {theme}
    </p>
  );
  return (
    <div className="competition-panel">
      {all.length > 1 && (
        <Select
          label={t('Competition')}
          value={id}
          holdsNames
          options={Object.fromEntries(all.map((each) => [each.id, isolated(each.title)]))}
          onChange={choose}
        />
      )}
      <h2 className={all.length > 1 ? 'unseen' : undefined}>
        <Name>{title}</Name>
      </h2>
      {theme.length <= SHORT_THEME && themeLine}
      {entries.length > 0 && (
        <ul className="own-entries" aria-label={t('Your entries')}>
          {entries.map((entry) => (
            <OwnEntryRow key={entry.id} entry={entry} open={phase === 'open'} />
          ))}
        </ul>
      )}
      {isOurs && <Entering key={id} competition={competition} />}
      {composing &&
        (isOurs ? (
          <LiveRules competition={competition} />
        ) : (
          <p>{t('Go back to your own part to check it against the rules.')}</p>
        ))}
      {phase === 'judging' && <p>{t('The judges are listening. The results will show here.')}</p>}
      {phase === 'published' && (
        <a href={`/gallery/${id}`} target="_blank">
          {t('Listen to the gallery')}
        </a>
      )}
      <p className="muted">{timetableWords(competition)}</p>
      {theme.length > SHORT_THEME && themeLine}
      {composing && (
        <details>
          <summary>{t('What the judges look for')}</summary>
          {rubric.map(({ id: criterion, name, hint }) => (
            <p key={criterion}>
              <b>{name}.</b> {hint}
            </p>
          ))}
        </details>
      )}
    </div>
  );
}
