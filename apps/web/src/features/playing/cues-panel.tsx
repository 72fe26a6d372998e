import { useState, type ReactElement } from 'react';
import { named } from '../../base/controls/name.tsx';
import { withCode } from '../../base/controls/with-code.tsx';
import { VERDICT_WORDS } from '../../base/words/timing.ts';
import { t } from '../../base/words/translate.ts';
import { SequenceChart, TypesDialog, useAnalysis, useWitnessPlace, WitnessSteps } from '../analysis/index.ts';
import { useRoom } from '../room/index.ts';
import { MAIN_LANE } from './lanes.ts';
import { barAndBeat, useHeard } from './log-panel.tsx';
import './cues-panel.css';

const VERDICT_TONES = { ok: 'good', unknown: 'muted', deadlock: 'bad', 'may-deadlock': 'bad', error: 'bad' };

const CUES_SHOWN = 40;

function CueLog(): ReactElement | undefined {
  const { music, shown } = useRoom();
  const cues = useHeard(music, () =>
    music.history.of(shown.id).recent.filter((event) => event.kind === 'cue' || event.kind === 'sync'),
  );
  const { lanes } = music.history.of(shown.id);
  const loopOf = ({ thread = 0 }: { thread?: number }): string => lanes.get(thread) ?? MAIN_LANE;
  if (cues.length === 0) return undefined;
  return (
    <ol className="log" tabIndex={0} aria-label={t('Cues, the newest first')}>
      {cues
        .slice(-CUES_SHOWN)
        .reverse()
        .map((event, index) => (
          <li key={index}>
            <span className="when">{barAndBeat(music, event.t)}</span>
            {event.kind === 'cue'
              ? named('{loop} sent {cue}', { loop: loopOf(event), cue: event.name })
              : named('{loop} heard {cue}', { loop: loopOf(event), cue: event.name })}
          </li>
        ))}
    </ol>
  );
}

/** The cues that the text will send and wait for, beside those that have been sent. */
export function CuesPanel(): ReactElement {
  const analysis = useAnalysis();
  const { editor } = useRoom();
  const place = useWitnessPlace();
  const [typesShown, showTypes] = useState(false);
  if (editor && analysis && place) return <WitnessSteps editor={editor} analysis={analysis} place={place} />;
  const witness = analysis?.witnesses?.[0];
  return (
    <div className="cues">
      {analysis && analysis.messages.length > 0 ? (
        <div className="chart" tabIndex={0} role="group" aria-label={t('Who cues whom')}>
          <p className="muted">
            {t('A cue is a signal. Each arrow goes from the loop that sends one to a loop that waits for it.')}
          </p>
          <SequenceChart analysis={analysis} />
        </div>
      ) : (
        <p className="empty">
          {withCode(
            t('A cue is a signal, like a nod from a conductor. `cue :go` sends one, and `sync :go` waits for it.'),
          )}
          <br />
          {t(
            'Every live loop sends a cue each time it starts again. When one loop waits for another, a chart shows it here.',
          )}
        </p>
      )}
      <CueLog />
      {analysis && analysis.threads.length > 0 && (
        <div className="tab-tools">
          <span className={VERDICT_TONES[analysis.verdict]}>{VERDICT_WORDS[analysis.verdict]}</span>
          {analysis.unknown && (
            <button className="button small" onClick={() => editor?.tipsShown.set(true)}>
              {t('Why? Line {line}', { line: analysis.unknown.line })}
            </button>
          )}
          {witness && (
            <button className="button small" onClick={() => editor?.showWitness(witness)}>
              {t('Show me how')}
            </button>
          )}
          <button className="button small" onClick={() => showTypes(true)}>
            {t('Show the types')}
          </button>
        </div>
      )}
      {analysis && typesShown && <TypesDialog analysis={analysis} onClose={() => showTypes(false)} />}
    </div>
  );
}
