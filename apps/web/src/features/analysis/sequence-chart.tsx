import type { Analysis, Party, WitnessStep } from '@tutti/sessions';
import { useEffect, useRef, type ReactElement } from 'react';
import { say, t } from '../../base/words/translate.ts';
import { useCueWords } from './cue-words.ts';
import './sequence-chart.css';

const MESSAGES_SHOWN = 12;
const ROW = 38;
const STEP = 132;
const NAMES = 130;
const TOP = 20;

const keyOf = ({ part, thread }: Party): string => `${part ?? ''} ${thread}`;

function firstMessages({ messages }: Analysis): WitnessStep[] {
  const answered = messages.filter(({ from }) => from !== null);
  return [...answered.slice(0, MESSAGES_SHOWN), ...messages.filter(({ from }) => from === null)];
}

interface MessageProps {
  cue: string;
  x: number;
  /** The heights of its sender's and its listener's lines. */
  from: number | undefined;
  to: number | undefined;
}

function Message({ cue, x, from, to }: MessageProps): ReactElement {
  if (from === undefined)
    return (
      <>
        <path d={`M${x - 6} ${to! - 6}l12 12m0 -12l-12 12`} />
        <text x={x + 10} y={to! - 6}>
          {t('no {cue}', { cue })}
        </text>
      </>
    );
  const back = Math.sign(from - (to ?? from)) * 9;
  return (
    <>
      {to !== undefined && <path d={`M${x} ${from}V${to}m-5 ${back}l5 ${-back}l5 ${back}`} />}
      <circle cx={x} cy={from} r={4} />
      <text x={x + 10} y={to === undefined ? from - 6 : to + Math.sign(back) * (ROW / 2) + 4}>
        {to === undefined ? t('{cue} unheard', { cue }) : cue}
      </text>
    </>
  );
}

interface ChartProps {
  analysis: Analysis;
  /** The start of one possible run, unless another is given. */
  steps?: WitnessStep[];
  /** The step that stands out. Those after it are faint. */
  current?: number;
}

/** Who cues whom, in order from left to right. Each thread is a line, and each cue that is waited for an arrow. */
export function SequenceChart({ analysis, steps = firstMessages(analysis), current }: ChartProps): ReactElement {
  const { nameOf, beatOf, told } = useCueWords(analysis);
  const ends = steps.flatMap(({ from, to }) => [from, to]).filter((party) => party !== null);
  const parties = [...new Map(ends.map((party) => [keyOf(party), party])).values()];
  const y = (party: Party): number => TOP + ROW * (parties.findIndex((other) => keyOf(other) === keyOf(party)) + 0.5);
  const x = (index: number): number => NAMES + 30 + STEP * index;
  const width = NAMES + STEP * (steps.length + 0.3);
  const height = TOP + ROW * parties.length;
  const highlight = useRef<SVGRectElement>(null);
  useEffect(() => {
    highlight.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [current]);

  return (
    <div translate="no" dir="ltr">
      <svg className="sequence" width={width} height={height} role="img" aria-label={steps.map(told).join(' ')}>
        {current !== undefined && (
          <rect ref={highlight} className="current" x={x(current) - 14} width={STEP - 8} height={height} rx={6} />
        )}
        {parties.map((party) => (
          <g key={keyOf(party)}>
            <text className="name" x={NAMES - 12} y={y(party) + 5}>
              {nameOf(party).slice(0, 14)}
            </text>
            <line className="life" x1={NAMES} x2={width} y1={y(party)} y2={y(party)} />
          </g>
        ))}
        {steps.map((step, index) => {
          const { from, to, cue, t, since } = step;
          const isToCome = current !== undefined && index > current;
          return (
            <g key={index} className={`message ${from ? '' : 'stuck'} ${isToCome ? 'to-come' : ''}`}>
              <title>{told(step)}</title>
              <text className="when" x={x(index) - 4} y={14}>
                {beatOf(t ?? since)}
              </text>
              <Message cue={say(cue)} x={x(index)} from={from ? y(from) : undefined} to={to ? y(to) : undefined} />
            </g>
          );
        })}
      </svg>
    </div>
  );
}
