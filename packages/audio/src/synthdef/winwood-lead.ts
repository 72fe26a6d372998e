/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// A nasal lead that scoops up to its note: two narrow pulses, a hair apart, with vibrato and a thinned bass.
import {
  add,
  addControls,
  ar,
  clip,
  envelope,
  kr,
  multiply,
  noteToHertz,
  product,
  Shape,
  segment,
  subtract,
  sum,
} from './builder.ts';
import { Rate, type SynthDef } from './format.ts';
import { sliding, voice } from './voice.ts';

const PULSES = [
  { tuning: 1, width: 0.2 },
  { tuning: 1.001, width: 0.19 },
];
const BASS_CUT = { hertz: 350, decibels: -9 };

/** The scoop starts fast and eases into the note. */
const SCOOP_CURVE = -4;

export function winwoodLead(): SynthDef {
  return voice('winwood_lead', (def) => {
    const opts = addControls(def, { ramp_ratio: 0.5, ramp_length: 0.2, seed: 0, rand_buf: 0 }, Rate.once);
    const scoop = envelope(Rate.control, {
      gate: 1,
      from: subtract(1, opts.ramp_ratio),
      segments: [segment(1, opts.ramp_length, Shape.curve, SCOOP_CURVE)],
    });
    const startOfWave = multiply(kr('BufRd', opts.rand_buf, opts.seed, 1, 1), 2);
    const vibrato = multiply(kr('LFTri', sliding(def, 'lfo_rate', 8), startOfWave), sliding(def, 'lfo_width', 0.01));
    const hertz = product(noteToHertz(sliding(def, 'note', 69)), scoop, add(1, vibrato));

    const pulses = sum(...PULSES.map(({ tuning, width }) => ar('Pulse', multiply(hertz, tuning), width)));
    const bandwidth = clip(subtract(1, sliding(def, 'res', 0.2)), 0.001, 1);
    const filtered = ar('RLPF', pulses, noteToHertz(sliding(def, 'cutoff', 119)), bandwidth);
    return { sound: multiply(ar('BLowShelf', filtered, BASS_CUT.hertz, 1, BASS_CUT.decibels), 1 / PULSES.length) };
  });
}
