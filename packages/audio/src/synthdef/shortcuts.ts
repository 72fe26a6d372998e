/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// Sonic Pi's defs work out every alternative and then pick one. A sound runs a def without those that it does not use.
import type { Opts } from '@tutti/protocol';
import type { SynthDef } from './format.ts';
import { bypass, controlWire, isSameWire, named, reroute } from './rewrite.ts';

export interface Shortcuts {
  /** Generators that the sound passes by. */
  bypassed: string[];
  /** Opts that pick one of several signals, with their value, or null for the def's default. */
  picked: [opt: string, value: number | null][];
}

/** The segments of a sample player, with the opts that switch each on. */
const PLAYER_SEGMENTS = [
  { generator: 'LPF', opt: /^lpf/ },
  { generator: 'HPF', opt: /^hpf/ },
  { generator: 'PitchShift', opt: /^pitch$/ },
  { generator: 'Normalizer', opt: /^norm$/ },
  { generator: 'Compander', opt: /^compress$/ },
];

const PICKING_OPTS = new Map([
  ['tb303', ['wave']],
  ['hollow', ['noise', 'norm']],
  ['dark_ambience', ['noise']],
]);
const LAST_PICK = 4;

/** What a sound can do without, given the opts that it began with and those of its controls so far. */
export function shortcutsFor(name: string, opts: Opts, controls: readonly { opts: Opts }[]): Shortcuts {
  const picking = PICKING_OPTS.get(name);
  if (!picking && !name.endsWith('_player')) return { bypassed: [], picked: [] };
  const changed = controls.flatMap((control) => Object.keys(control.opts));
  if (picking) {
    const pick = (value: number | undefined): number | null =>
      value === undefined ? null : Math.max(0, Math.min(Math.trunc(value), LAST_PICK)) || 0;
    return {
      bypassed: [],
      picked: picking.filter((opt) => !changed.includes(opt)).map((opt) => [opt, pick(opts[opt])]),
    };
  }
  const used = [...Object.keys(opts), ...changed];
  const unused = PLAYER_SEGMENTS.filter(({ opt }) => !used.some((name) => opt.test(name)));
  return { bypassed: unused.map(({ generator }) => generator), picked: [] };
}

export function takeShortcuts(def: SynthDef, { bypassed, picked }: Shortcuts): void {
  for (const generator of bypassed) bypass(def, generator);
  for (const [opt, value] of picked) {
    for (const select of named(def, 'Select')) {
      const [index, ...signals] = select.inputs;
      if (!isSameWire(index, controlWire(def, opt))) continue;
      reroute(def, select, [signals[value ?? def.defaults[def.controls.get(opt)!]!] ?? signals.at(-1)!]);
    }
  }
}
