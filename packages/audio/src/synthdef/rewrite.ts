/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// Edits of a def's graph that know nothing of Sonic Pi.
import type { Input, SynthDef, UGen, Wire } from './format.ts';

/** Generators that matter even when nothing reads them: always, or when the input named here gives a done action. */
const ALWAYS_KEPT = /^(Control|(Offset|Local)?Out|BufWr|ClearBuf|MaxLocalBufs|RandID|RandSeed|FreeSelf|DetectSilence)$/;
const DONE_ACTION_INPUT = new Map([
  ['EnvGen', 4],
  ['Line', 3],
  ['XLine', 3],
]);

function hasEffect({ name, inputs }: UGen): boolean {
  const doneAction = DONE_ACTION_INPUT.get(name);
  return doneAction === undefined ? ALWAYS_KEPT.test(name) : inputs[doneAction] !== 0;
}

export const isWire = (input: Input | undefined): input is Wire => typeof input === 'object';

export const isSameWire = (a: Input | undefined, b: Input | undefined): boolean =>
  isWire(a) && isWire(b) && a.ugen === b.ugen && a.output === b.output;

export const named = (def: SynthDef, ...names: string[]): UGen[] =>
  def.ugens.filter(({ name }) => names.includes(name));

/** The wire that carries a control. */
export function controlWire(def: SynthDef, name: string): Wire {
  const index = def.controls.get(name) ?? -1;
  const ugen = named(def, 'Control').find(
    ({ special, outputs }) => index >= special && index < special + outputs.length,
  );
  if (!ugen) throw new Error(`${def.name} has no control "${name}".`);
  return { ugen, output: index - ugen.special };
}

/** Makes whatever reads `source` read `replacements` instead, one for each of its outputs. */
export function reroute(def: SynthDef, source: UGen, replacements: Input[]): void {
  for (const reader of def.ugens) {
    reader.inputs = reader.inputs.map((input) =>
      isWire(input) && input.ugen === source ? replacements[input.output]! : input,
    );
  }
}

/** Takes generators out of the signal's path, and with them each switch that is left with one thing to choose. */
export function bypass(def: SynthDef, name: string): void {
  for (const ugen of named(def, name)) reroute(def, ugen, ugen.inputs);
  for (const select of named(def, 'Select')) {
    const [, first, ...others] = select.inputs;
    if (others.every((other) => isSameWire(other, first))) reroute(def, select, [first!]);
  }
}

function withSources(roots: UGen[]): Set<UGen> {
  const ordered = new Set<UGen>();
  const visit = (ugen: UGen): void => {
    if (ordered.has(ugen)) return;
    for (const input of ugen.inputs) if (isWire(input)) visit(input.ugen);
    ordered.add(ugen);
  };
  roots.forEach(visit);
  return ordered;
}

/** A generator of this name that `input` depends on. */
export function upstream(input: Input, name: string): UGen | undefined {
  return isWire(input) ? [...withSources([input.ugen])].find((ugen) => ugen.name === name) : undefined;
}

/** Puts new generators before their readers and drops those that nothing needs. The rest keep their order. */
export function arrange(def: SynthDef): void {
  const needed = withSources(def.ugens.filter(hasEffect));
  def.ugens = [...withSources(def.ugens.filter((ugen) => needed.has(ugen)))];
}
