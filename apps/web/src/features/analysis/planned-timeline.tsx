import type { Analysis, Moment, ThreadTiming } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { Name, named } from '../../base/controls/name.tsx';
import { loopWords } from '../../base/words/timing.ts';
import { say, t } from '../../base/words/translate.ts';
import { threadLabel } from '../../base/words/words.ts';
import { partColour, useRoom } from '../room/index.ts';
import './planned-timeline.css';

const BARS_SHOWN = 4;

const isSound = ({ kind }: Moment): boolean => kind === 'synth' || kind === 'sample' || kind === 'midi';

/** The threads that are worth a lane. */
export const plannedLanes = ({ main, threads }: Analysis): ThreadTiming[] => [
  ...(main.moments.some((moment) => isSound(moment) || moment.kind === 'wait') ? [main] : []),
  ...threads,
];

function Mark({ moment, seconds }: { moment: Moment; seconds: number }): ReactElement | undefined {
  const { kind, t: start, lasts, until, line } = moment;
  const name = moment.name && say(moment.name);
  const left = `${(100 * start) / seconds}%`;
  if (kind !== 'wait')
    return (
      <>
        {lasts && (
          <i
            className="moment tail"
            style={{ left, width: `${(100 * Math.min(lasts, seconds - start)) / seconds}%` }}
          />
        )}
        <i
          className={`moment ${kind}`}
          style={{ left }}
          title={name ? t('Line {line}: {name}', { line, name }) : t('Line {line}', { line })}
        />
      </>
    );
  const end = Math.min(until ?? seconds, seconds);
  if (end <= start) return undefined;
  return (
    <i
      className={until === null ? 'moment wait stuck' : 'moment wait'}
      style={{ left, width: `${(100 * (end - start)) / seconds}%` }}
    >
      {until === null ? named('waits for {cue} for ever', { cue: name }) : <Name>{name}</Name>}
    </i>
  );
}

/** The first bars of the text in the editor, a lane for each loop, worked out without running it. */
export function PlannedTimeline({ analysis }: { analysis: Analysis }): ReactElement {
  const { room, shown } = useRoom();
  const { bpm, barLength } = room.settings;
  const seconds = Math.min(analysis.horizon, (BARS_SHOWN * barLength * 60) / bpm);
  const beat = `${6000 / bpm / seconds}%`;
  const backgroundSize = `calc(${beat} * ${barLength}) 100%, ${beat} 100%`;

  return (
    <ul dir="ltr" className="plan coloured" style={partColour(shown)} aria-label={t('Loops, as they will play')}>
      {plannedLanes(analysis).map((thread) => (
        <li key={thread.id}>
          <div className="lane">
            <span dir="auto" title={loopWords(thread)}>
              <b>
                <Name>{threadLabel(thread)}</Name>
              </b>{' '}
              {loopWords(thread)}
            </span>
          </div>
          <div className="moments" style={{ backgroundSize }} aria-hidden>
            {thread.moments
              .filter(({ t }) => t < seconds)
              .map((moment, index) => (
                <Mark key={index} moment={moment} seconds={seconds} />
              ))}
          </div>
        </li>
      ))}
    </ul>
  );
}
