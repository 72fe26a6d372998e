import type { Analysis, CueMessage, Party } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { threadLabel } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import './sequence-chart.css';

const MESSAGES_SHOWN = 12;
const ROW = 38;
const STEP = 132;
const NAMES = 130;
const TOP = 20;

const keyOf = ({ part, thread }: Party): string => `${part ?? ''} ${thread}`;

/** Who cues whom, in order from left to right. Each thread is a line, and each cue that is waited for an arrow. */
export function SequenceChart({ analysis }: { analysis: Analysis }): ReactElement {
  const { parts, room } = useRoom();
  const stuck = analysis.messages.filter(({ from }) => from === null);
  const messages = [...analysis.messages.filter(({ from }) => from !== null).slice(0, MESSAGES_SHOWN), ...stuck];
  const parties = [
    ...new Map(
      messages.flatMap(({ from, to }) => (from ? [from, to] : [to])).map((party) => [keyOf(party), party]),
    ).values(),
  ];

  function nameOf({ part, thread }: Party): string {
    if (part !== undefined) return parts.find(({ id }) => id === part)?.author.name ?? 'a classmate';
    const timing = [analysis.main, ...analysis.threads].find(({ id }) => id === thread);
    return timing ? threadLabel(timing) : 'the room';
  }
  const beatOf = (seconds: number): string => `beat ${Number(((seconds * room.settings.bpm) / 60).toFixed(2))}`;
  const y = (party: Party): number => TOP + ROW * (parties.findIndex((other) => keyOf(other) === keyOf(party)) + 0.5);
  const told = ({ from, to, cue, t, since }: CueMessage): string =>
    from
      ? `At ${beatOf(t ?? since)}, ${nameOf(from)} sends ${cue} to ${nameOf(to)}.`
      : `From ${beatOf(since)}, ${nameOf(to)} waits for ${cue} for ever.`;
  const width = NAMES + STEP * (messages.length + 0.3);

  return (
    <svg
      className="sequence"
      width={width}
      height={TOP + ROW * parties.length}
      role="img"
      aria-label={messages.map(told).join(' ')}
    >
      {parties.map((party) => (
        <g key={keyOf(party)}>
          <text className="name" x={NAMES - 12} y={y(party) + 5}>
            {nameOf(party).slice(0, 14)}
          </text>
          <line className="life" x1={NAMES} x2={width} y1={y(party)} y2={y(party)} />
        </g>
      ))}
      {messages.map((message, index) => {
        const x = NAMES + 30 + STEP * index;
        const to = y(message.to);
        const from = message.from ? y(message.from) : to;
        const back = Math.sign(from - to) * 9;
        return (
          <g key={index} className={message.from ? 'message' : 'message stuck'}>
            <title>{told(message)}</title>
            <text className="when" x={x - 4} y={14}>
              {beatOf(message.t ?? message.since)}
            </text>
            <path
              d={
                message.from
                  ? `M${x} ${from}V${to}m-5 ${back}l5 ${-back}l5 ${back}`
                  : `M${x - 6} ${to - 6}l12 12m0 -12l-12 12`
              }
            />
            {message.from && <circle cx={x} cy={from} r={4} />}
            <text x={x + 10} y={message.from ? to + Math.sign(back) * (ROW / 2) + 4 : to - 6}>
              {message.from ? message.cue : `no ${message.cue}`}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
