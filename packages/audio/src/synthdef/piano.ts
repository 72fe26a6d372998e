/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// A piano made of struck resonators. Its figures are fitted to recordings of Sonic Pi's, which plays samples.
import { SAMPLE_RATE } from '@tutti/time';
import {
  add,
  addControls,
  ar,
  clip,
  decibelsToGain,
  divide,
  envelope,
  exp,
  max,
  min,
  multiply,
  noteToHertz,
  power,
  product,
  Shape,
  squareRoot,
  segment,
  subtract,
  sum,
} from './builder.ts';
import { Rate, type Input, type SynthDef } from './format.ts';
import { voice } from './voice.ts';

const MIDDLE_C = 261.63;
const PARTIALS = 22;

/** The lowest partials have a second string, a little sharp, which beats against the first. */
const DOUBLED_PARTIALS = 3;
const SECOND_STRING = { tuning: 1.0011, share: 0.3 };

/** The knock of the hammer through the case, which is the same for every key. */
const KNOCK_HERTZ = [97, 181, 313];

/** Mixed signs keep the partials from adding up to a spike when they start together. */
const SIGNS = '++-+--+---++-+++--+-+-';

/** The level of a note at the usual `vel`. */
const LEVEL = 1.22;

interface Resonance {
  hertz: Input;
  gain: Input;
  decibelsPerSecond: Input;
}

const squared = (value: Input): Input => multiply(value, value);

function stringPartials(note: Input, brightHertz: Input, damping: Input): Resonance[] {
  const hertz = noteToHertz(note);
  // A stiff string's partials lie above the harmonics, and short strings are stiffer.
  const stiffness = multiply(2e-4, power(divide(hertz, MIDDLE_C), 0.9));
  const tilt = clip(divide(subtract(note, 8), -52), -1, -0.5);
  return Array.from({ length: PARTIALS }, (_, index) => {
    const number = index + 1;
    const partial = min(
      product(hertz, number, squareRoot(add(1, multiply(stiffness, number ** 2 - 1)))),
      0.45 * SAMPLE_RATE,
    );
    const softHammer = exp(max(divide(subtract(squared(hertz), squared(partial)), squared(brightHertz)), -16));
    const smallSoundboard = divide(1, add(1, power(divide(58, partial), 4)));
    return {
      hertz: partial,
      gain: product(SIGNS[index] === '+' ? 1 : -1, power(number, tilt), softHammer, smallSoundboard),
      decibelsPerSecond: add(1, product(0.009, subtract(partial, hertz), damping)),
    };
  });
}

function withSecondString({ hertz, gain, decibelsPerSecond }: Resonance): Resonance[] {
  return [
    { hertz, gain: multiply(gain, 1 - SECOND_STRING.share), decibelsPerSecond },
    { hertz: multiply(hertz, SECOND_STRING.tuning), gain: multiply(gain, SECOND_STRING.share), decibelsPerSecond },
  ];
}

export function piano(): SynthDef {
  return voice('piano', (def, decay) => {
    const opts = addControls(def, { note: 52, vel: 0.2, hard: 0.5, velcurve: 0.8, stereo_width: 0 }, Rate.once);
    const [note, velocity, hardness] = [clip(opts.note, 0, 127), clip(opts.vel, 0, 1), clip(opts.hard, 0, 1)];
    // As in Sonic Pi, a longer `decay` also lets the strings ring for longer.
    const damping = exp(multiply(clip(decay, 0, 2), -1.6));
    const brightHertz = multiply(
      1250,
      exp(add(multiply(subtract(hardness, 0.5), 2), multiply(subtract(velocity, 0.2), 1.2))),
    );

    const partials = stringPartials(note, brightHertz, damping);
    const size = squareRoot(sum(...partials.map(({ gain }) => squared(gain))));
    const resonances = [
      ...partials.flatMap((partial, index) => (index < DOUBLED_PARTIALS ? withSecondString(partial) : [partial])),
      ...KNOCK_HERTZ.map((hertz) => ({ hertz, gain: multiply(size, 0.1), decibelsPerSecond: 220 })),
    ];
    const bank = resonances.flatMap(({ hertz, gain, decibelsPerSecond }) => [
      hertz,
      gain,
      divide(60, decibelsPerSecond),
    ]);
    const strings = ar('Klank', ar('Impulse', 0, 0), 1, 0, 1, ...bank);

    // The decay that all partials share is an envelope, so that a listener who joins late hears the right level.
    const fall = multiply(add(14, multiply(13, power(divide(noteToHertz(note), MIDDLE_C), 1.02))), damping);
    const segments = [segment(decibelsToGain(-180), divide(180, fall), Shape.exponential)];
    const dying = envelope(Rate.control, { gate: 1, from: 1, segments });

    const touch = power(divide(velocity, 0.2), add(1.37, multiply(1.7, clip(opts.velcurve, 0, 1))));
    const level = divide(multiply(LEVEL, touch), multiply(size, add(1, multiply(0.6, squared(velocity)))));
    return {
      sound: multiply(strings, multiply(dying, level)),
      panOffset: multiply(opts.stereo_width, clip(divide(subtract(note, 46), 100), -0.15, 0.15)),
    };
  });
}
