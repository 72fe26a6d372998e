/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// Edits that move a def's envelopes, play heads and slow oscillators along in time.
import { SAMPLE_RATE } from '@tutti/time';
import { BLOCK_SECONDS } from '../base/block.ts';
import {
  add,
  blend,
  choose,
  clip,
  divide,
  equal,
  exp,
  floor,
  fraction,
  kr,
  less,
  max,
  multiply,
  once,
  outputsOf,
  power,
  product,
  Shape,
  segmentInputs,
  subtract,
  whenChanged,
  type Segment,
} from './builder.ts';
import { Rate, type Input, type SynthDef, type UGen } from './format.ts';
import { isWire, named, reroute, upstream } from './rewrite.ts';

const [GATE, FIRST_LEVEL, SEGMENT_COUNT, RELEASE_SEGMENT, FIRST_SEGMENT] = [0, 5, 6, 7, 9];

/** An exponential segment that touches 0 gives NaN, so it stops 80 dB short. */
const EXPONENTIAL_FLOOR = 1e-4;

interface Contour {
  from: Input;
  segments: Segment[];
}

/** A slide is an envelope that a change of an opt sets off. The others run from the start of the note. */
const isSlide = ({ inputs }: UGen): boolean => upstream(inputs[GATE]!, 'HPZ1') !== undefined;

/** Sonic Pi's defs spend nine generators a slide on noticing a change, which is most of what a plain note costs. */
export function simplifySlides(def: SynthDef): void {
  for (const { inputs } of named(def, 'EnvGen').filter(isSlide)) {
    inputs[GATE] = whenChanged(inputs[FIRST_SEGMENT]!, inputs[FIRST_SEGMENT + 1]!);
  }
}

function editEnvelopes(def: SynthDef, edit: (contour: Contour, envelope: UGen) => Contour): void {
  for (const envelope of named(def, 'EnvGen')) {
    const { inputs } = envelope;
    if (isSlide(envelope)) continue;
    const segments: Segment[] = [];
    for (let at = FIRST_SEGMENT; at + 3 < inputs.length; at += 4) {
      segments.push({ level: inputs[at]!, seconds: inputs[at + 1]!, shape: inputs[at + 2]!, curve: inputs[at + 3]! });
    }
    const edited = edit({ from: inputs[FIRST_LEVEL]!, segments }, envelope);
    inputs[FIRST_LEVEL] = edited.from;
    inputs[SEGMENT_COUNT] = edited.segments.length;
    inputs.splice(FIRST_SEGMENT, Infinity, ...segmentInputs(edited.segments));
  }
}

/** Makes `env_curve: 2` work. */
export function keepExponentialsOffZero(def: SynthDef): void {
  editEnvelopes(def, ({ from, segments }) => {
    const { shape } = segments[0]!;
    if (!isWire(shape)) return { from, segments };
    const lowest = choose(equal(once(shape), Shape.exponential), EXPONENTIAL_FLOOR, -Infinity);
    const raise = (level: Input): Input => max(upstream(level, 'EnvGen') ? level : once(level), lowest);
    return { from: raise(from), segments: segments.map((segment) => ({ ...segment, level: raise(segment.level) })) };
  });
}

/** The level at a share of the way through a segment. Shapes that are not exponential count as lines. */
function levelWithin({ level, shape, curve }: Segment, from: Input, share: Input): Input {
  const to = once(level);
  if (shape === Shape.curve) {
    const bend = choose(equal(once(curve), 0), 1e-3, once(curve));
    return blend(from, to, divide(subtract(1, exp(multiply(bend, share))), subtract(1, exp(bend))));
  }
  const geometric = multiply(from, power(divide(to, from), share));
  return choose(equal(once(shape), Shape.exponential), geometric, blend(from, to, share));
}

/** The contour that is left after `elapsed` seconds, looking only at its first `depth` segments. */
function remainder({ from, segments }: Contour, elapsed: Input, depth: number): Contour {
  let level = once(from);
  let left = elapsed;
  const passed = segments.slice(0, depth).map((segment) => {
    const seconds = max(once(segment.seconds), 0);
    const share = clip(divide(left, max(seconds, 1e-6)), 0, 1);
    level = levelWithin(segment, level, share);
    left = subtract(left, seconds);
    const rest = subtract(1, share);
    return {
      ...segment,
      seconds: multiply(seconds, rest),
      curve: multiply(once(segment.curve), rest),
      isOver: less(0, left),
    };
  });
  // A segment that is over still takes a block, which it must spend at the level that has been reached.
  const held = passed.map((s) => (depth > 1 ? { ...s, level: choose(s.isOver, level, s.level) } : s));
  return { from: level, segments: [...held, ...segments.slice(depth)] };
}

/** This engine's envelopes rest for a block before they move, which would mute a drum's first 128 frames. */
export function startEnvelopesAtOnce(def: SynthDef): void {
  editEnvelopes(def, (contour, envelope) => {
    if (envelope.rate !== Rate.control) return contour;
    const { from, segments } = remainder(contour, BLOCK_SECONDS, 1);
    const neverReleased = Number(envelope.inputs[RELEASE_SEGMENT]) < 0;
    return {
      from,
      segments: neverReleased && segments.length > 1 && segments[0]!.seconds === 0 ? segments.slice(1) : segments,
    };
  });
}

/** What each oscillator calls a whole turn, in its second input. */
const FULL_TURN = new Map([
  ['SinOsc', 2 * Math.PI],
  ['Impulse', 1],
  ['LFPulse', 1],
  ['LFSaw', 2],
  ['LFCub', 2],
  ['LFTri', 4],
]);

function turnOscillators(def: SynthDef, elapsed: Input): void {
  const turns = (oscillator: UGen): Input => multiply(once(oscillator.inputs[0]!), elapsed);
  // Slicers count their pulses to walk along the random table.
  for (const counter of named(def, 'PulseCount')) {
    const pulses = upstream(counter.inputs[0]!, 'Impulse');
    if (!pulses) continue;
    // There was a pulse at the very start. One that falls on our own start is left for the counter.
    const missed = subtract(add(floor(turns(pulses)), 1), once(outputsOf(pulses)[0]!));
    reroute(def, counter, [add(kr('PulseCount', ...counter.inputs), missed)]);
  }
  for (const oscillator of def.ugens) {
    const fullTurn = FULL_TURN.get(oscillator.name);
    if (fullTurn === undefined || oscillator.rate !== Rate.control) continue;
    const phase = divide(once(oscillator.inputs[1]!), fullTurn);
    oscillator.inputs[1] = multiply(fraction(add(phase, turns(oscillator))), fullTurn);
  }
}

/** Makes a def start as if it had been running for `elapsed` seconds. */
export function enterLate(def: SynthDef, elapsed: Input): void {
  editEnvelopes(def, (contour) => remainder(contour, elapsed, contour.segments.length));
  for (const { inputs } of named(def, 'Line')) {
    const [from, to, seconds] = inputs.map(once) as [Input, Input, Input];
    inputs[0] = blend(from, to, clip(divide(elapsed, seconds), 0, 1));
    inputs[2] = max(subtract(seconds, elapsed), 0);
  }
  for (const { inputs } of named(def, 'PlayBuf')) {
    inputs[3] = add(once(inputs[3]!), product(once(inputs[1]!), elapsed, SAMPLE_RATE));
  }
  turnOscillators(def, elapsed);
}
