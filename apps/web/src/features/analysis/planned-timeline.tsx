import type { Analysis, Moment, ThreadTiming } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { Name, named } from '../../base/controls/name.tsx';
import { loopWords } from '../../base/words/timing.ts';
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
  const { kind, t, lasts, until, name, line } = moment;
  const left = `${(100 * t) / seconds}%`;
  if (kind !== 'wait')
    return (
      <>
        {lasts && (
          <i className="moment tail" style={{ left, width: `${(100 * Math.min(lasts, seconds - t)) / seconds}%` }} />
        )}
        <i className={`moment ${kind}`} style={{ left }} title={`Line ${line}${name ? `: ${name}` : ''}`} />
      </>
    );
  const end = Math.min(until ?? seconds, seconds);
  if (end <= t) return undefined;
  return (
    <i
      className={until === null ? 'moment wait stuck' : 'moment wait'}
      style={{ left, width: `${(100 * (end - t)) / seconds}%` }}
    >
      {until === null ? named`waits for ${name} for ever` : <Name>{name}</Name>}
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
    <ul className="plan coloured" style={partColour(shown)} aria-label="Loops, as they will play">
      {plannedLanes(analysis).map((thread) => (
        <li key={thread.id}>
          <div className="lane">
            <span title={loopWords(thread)}>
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
