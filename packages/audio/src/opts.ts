// From a program's opts to the values that a node is given.
import { DELAY_LINES } from '@tutti/instruments';
import type { Opts } from '@tutti/protocol';
import type { Installed } from './assets/library.ts';
import type { ActiveSound } from './base/active-sounds.ts';

/** Controls that route a node, and undocumented ones that can make it write outside its memory. */
const RESERVED = /^(tutti_.*|(in|out)_bus|(rand_)?buf|max_room|min_freq|max_formant_ratio|grains_period)$/;

/** Opts that decide how much memory a node takes, or where it reads in it. */
const RANGES = new Map<string, [number, number]>([
  ...[...DELAY_LINES].map(([opt, { longest }]): [string, [number, number]] => [opt, [0.0001, longest]]),
  ['max_delay', [0, 1000]],
  ['rs_delay', [0, 1000]],
  ['rs_onset', [0, 1000]],
]);
const GVERB_ROOM: [number, number] = [1, 300];

/** The engine counts in 32 bits. */
const LARGEST = 1e6;

/** Pairs of a control's index and its value, for the opts that the def has. */
export function controlPairs({ source, controls }: Installed, opts: Opts): number[] {
  const pairs: number[] = [];
  for (const name in opts) {
    const [index, value] = [controls.get(name), opts[name]!];
    if (index === undefined || Number.isNaN(value) || RESERVED.test(name)) continue;
    const range = source === 'fx_gverb' && name === 'room' ? GVERB_ROOM : RANGES.get(name);
    const [lowest, highest] = range ?? [-LARGEST, LARGEST];
    pairs.push(index, Math.max(lowest, Math.min(value, highest)));
  }
  return pairs;
}

/** How to start a sound that has been going for a while. */
export interface LateEntry {
  opts: Opts;
  /** The control that carries on with the slides in progress. */
  slides: Opts;
  /** The slide times that `slides` shortens, as the program left them. */
  slideTimes: Opts;
  /** Seconds since it began. If an effect's `phase` has changed, as many as put its wave in the same place. */
  elapsed: number;
}

/** Replays a sound's controls from `began` up to `now`. Every slide counts as a straight line. */
export function lateEntry({ event, controls }: ActiveSound, def: Installed, began: number, now: number): LateEntry {
  const opts = { ...event.opts };
  const settled = (name: string): number | undefined => opts[name] ?? def.defaults[def.controls.get(name) ?? -1];
  const moving = new Map<string, { from: number; start: number; end: number }>();
  const valueAt = (name: string, t: number): number | undefined => {
    const [slide, to] = [moving.get(name), settled(name)];
    if (!slide || to === undefined || t >= slide.end) return to;
    return slide.from + ((to - slide.from) * (t - slide.start)) / (slide.end - slide.start);
  };

  let [turns, turnedUntil] = [0, began];
  const turnUntil = (t: number): void => {
    turns += (t - turnedUntil) / (settled('phase') ?? 1);
    turnedUntil = t;
  };
  for (const { t, opts: changes } of controls) {
    if ('phase' in changes) turnUntil(t);
    const before = Object.keys(changes).map((name) => [name, valueAt(name, t) ?? 0] as const);
    Object.assign(opts, changes);
    for (const [name, from] of before) moving.set(name, { from, start: t, end: t + (settled(`${name}_slide`) ?? 0) });
  }
  turnUntil(now);

  const elapsed = event.kind === 'fx' ? turns * (settled('phase') ?? 1) : now - began;
  const entry: LateEntry = { opts: { ...opts }, slides: {}, slideTimes: {}, elapsed: elapsed || 0 };
  for (const [name, { start, end }] of moving) {
    if (end <= now || end <= start) continue;
    entry.opts[name] = valueAt(name, now)!;
    entry.slides[name] = opts[name]!;
    entry.slides[`${name}_slide`] = end - now;
    entry.slideTimes[name] = settled(`${name}_slide`)!;
  }
  return entry;
}
