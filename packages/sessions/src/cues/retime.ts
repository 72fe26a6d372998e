// `set_link_bpm!` in one part changes the length of a beat for all. Outlines are made alone, so they are mended here.
import { Fraction } from '@tutti/time';
import { bounds, lcm, upper, type Bounds, type Outline, type Step } from '../model/graph.ts';
import type { AnalysisOptions, Span } from '../model/results.ts';

const [SLOWEST, FASTEST] = [20, 999];

/** The least and the most that a length in seconds may be multiplied by. */
export type Stretch = readonly [least: number, most: number];

/** Undefined if no part sets the room's tempo. */
export function roomStretch(
  outlines: readonly Outline[],
  { bpm = 60, codeSetsTempo = true }: AnalysisOptions,
): Stretch | undefined {
  const tempos = new Set(outlines.map(({ tempo }) => tempo?.sets).filter((sets) => sets !== undefined));
  if (!codeSetsTempo || tempos.size === 0) return undefined;
  const [only] = tempos;
  return tempos.size === 1 && only
    ? [bpm / only, bpm / only]
    : [Math.min(1, bpm / FASTEST), Math.max(1, bpm / SLOWEST)];
}

function stretched(length: Bounds, [least, most]: Stretch): Bounds {
  const times = (seconds: number, factor: number): number => (seconds === 0 ? 0 : seconds * factor);
  const ends = [length.min, upper(length)].flatMap((end) => [times(end, least) || 0, times(end, most)]);
  return bounds(Math.min(...ends), Math.max(...ends));
}

export function retimedSteps(steps: readonly Step[], stretch: Stretch): Step[] {
  const isExact = stretch[0] === stretch[1];
  return steps.map((step) => {
    if (isExact && 'beatLength' in step) return { ...step, beatLength: step.beatLength * stretch[0] };
    if (step.kind !== 'sleep') return step;
    const length = stretched(step, stretch);
    const grain = isExact && step.grain ? lcm(1, step.grain * Number(Fraction.from(stretch[0]).denominator)) : null;
    return { ...step, ...length, grain: length.max === 0 ? 1 : grain, byChance: isExact && step.byChance === true };
  });
}

export function retimed(given: Outline, room: Stretch): Outline {
  const outline = given.ifTempoVaries ?? given;
  const follows = outline.tempo?.follows ?? 'unclear';
  if (follows === 'none') return outline;
  const stretches: Record<typeof follows, Stretch> = {
    all: room,
    some: [Math.min(1, room[0]), Math.max(1, room[1])],
    unclear: [0, Infinity],
  };
  const stretch = stretches[follows];
  const duration = (span: Span): Span =>
    span.min === null ? span : stretched({ min: span.min, max: span.max }, stretch);
  return {
    ...outline,
    threads: outline.threads.map((graph) => ({ ...graph, steps: retimedSteps(graph.steps, stretch) })),
    lines: outline.lines.map((line) => ({ ...line, duration: duration(line.duration) })),
  };
}
