/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// Makes unit generators from expressions. They join a def when `arrange` finds that something there reads them.
import { Rate, type Input, type SynthDef, type UGen, type Wire } from './format.ts';

export const DONE_FREES_NODE = 2;
export const Shape = { linear: 1, exponential: 2, curve: 5 } as const;

export function ugen(name: string, rate: Rate, inputs: Input[], outputs = 1, special = 0): UGen {
  return { name, rate, inputs, special, outputs: new Array<Rate>(outputs).fill(rate) };
}

export const outputsOf = (source: UGen): Wire[] => source.outputs.map((_, output) => ({ ugen: source, output }));

const atRate =
  (rate: Rate) =>
  (name: string, ...inputs: Input[]): Wire => ({ ugen: ugen(name, rate, inputs), output: 0 });

/** A generator with one output: worked out at the start, once a block, or once a frame. */
export const ir = atRate(Rate.once);
export const kr = atRate(Rate.control);
export const ar = atRate(Rate.audio);

const rateOf = (input: Input): Rate => (typeof input === 'number' ? Rate.once : input.ugen.outputs[input.output]!);
const fastest = (inputs: Input[]): Rate => Math.max(...inputs.map(rateOf)) as Rate;

function binary(special: number, fold: (a: number, b: number) => number | boolean): (a: Input, b: Input) => Input {
  return (a, b) =>
    typeof a === 'number' && typeof b === 'number'
      ? Number(fold(a, b))
      : { ugen: ugen('BinaryOpUGen', fastest([a, b]), [a, b], 1, special), output: 0 };
}

function unary(special: number): (a: Input) => Wire {
  return (a) => ({ ugen: ugen('UnaryOpUGen', rateOf(a), [a], 1, special), output: 0 });
}

export const add = binary(0, (a, b) => a + b);
export const subtract = binary(1, (a, b) => a - b);
export const multiply = binary(2, (a, b) => a * b);
export const divide = binary(4, (a, b) => a / b);
export const equal = binary(6, (a, b) => a === b);
export const unequal = binary(7, (a, b) => a !== b);
export const less = binary(8, (a, b) => a < b);
export const min = binary(12, Math.min);
export const max = binary(13, Math.max);
export const power = binary(25, Math.pow);
/** Keeps a signal between -b and b. */
export const within = binary(42, (a, b) => Math.max(-b, Math.min(a, b)));
const abs = unary(5);
export const floor = unary(9);
export const fraction = unary(10);
export const squareRoot = unary(14);
export const exp = unary(15);
export const noteToHertz = unary(17);
export const decibelsToGain = unary(21);

export const sum = (...terms: Input[]): Input => terms.reduce(add);
export const product = (...factors: Input[]): Input => factors.reduce(multiply);
export const clip = (value: Input, low: Input, high: Input): Input => min(max(value, low), high);
export const blend = (from: Input, to: Input, share: Input): Input => add(from, multiply(subtract(to, from), share));

/** The value that an input has when the node starts. What is made from it costs nothing afterwards. */
export const once = (input: Input): Input =>
  typeof input === 'number' || rateOf(input) === Rate.once ? input : ir('BinaryOpUGen', input, 0);

export function choose(condition: Input, ifSo: Input, ifNot: Input): Input {
  if (typeof condition === 'number') return condition ? ifSo : ifNot;
  return atRate(fastest([condition, ifSo, ifNot]))('Select', condition, ifNot, ifSo);
}

/** Above 0 for a block when either input changes. The odd weight keeps two changes from cancelling. */
export const whenChanged = (a: Input, b: Input): Input => abs(kr('HPZ1', kr('MulAdd', b, Math.SQRT1_2, a)));

export interface Segment {
  level: Input;
  seconds: Input;
  shape: Input;
  curve: Input;
}

export const segment = (level: Input, seconds: Input, shape: Input = Shape.linear, curve: Input = 0): Segment => ({
  level,
  seconds,
  shape,
  curve,
});

export interface Envelope {
  gate: Input;
  from: Input;
  segments: Segment[];
  /** The segment that waits for the gate to close. */
  releaseSegment?: number;
  whenDone?: number;
}

const NO_SEGMENT = -99;
export const segmentInputs = (segments: Segment[]): Input[] =>
  segments.flatMap((s) => [s.level, s.seconds, s.shape, s.curve]);

export function envelope(
  rate: Rate,
  { gate, from, segments, releaseSegment = NO_SEGMENT, whenDone = 0 }: Envelope,
): Wire {
  const head = [gate, 1, 0, 1, whenDone, from, segments.length, releaseSegment, NO_SEGMENT];
  return atRate(rate)('EnvGen', ...head, ...segmentInputs(segments));
}

/** Gives a def more controls, with their defaults. */
export function addControls<Name extends string>(
  def: SynthDef,
  defaults: Record<Name, number>,
  rate: Rate = Rate.control,
): Record<Name, Wire> {
  const entries = Object.entries<number>(defaults);
  const source = ugen('Control', rate, [], entries.length, def.defaults.length);
  def.ugens.unshift(source);
  for (const [name, value] of entries) def.controls.set(name, def.defaults.push(value) - 1);
  return Object.fromEntries(entries.map(([name], output) => [name, { ugen: source, output }])) as Record<Name, Wire>;
}
