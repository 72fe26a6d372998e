/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// What every Sonic Pi synth has: opts that slide, an envelope, `amp`, `pan` and a way out.
import {
  add,
  addControls,
  choose,
  DONE_FREES_NODE,
  envelope,
  less,
  multiply,
  once,
  outputsOf,
  segment,
  ugen,
  whenChanged,
} from './builder.ts';
import { Rate, type Input, type SynthDef } from './format.ts';

/** Adds an opt with its three `_slide` opts, and gives its value as it slides. */
export function sliding(def: SynthDef, name: string, value: number): Input {
  const controls = { [name]: value, [`${name}_slide`]: 0, [`${name}_slide_shape`]: 1, [`${name}_slide_curve`]: 0 };
  const [target, seconds, shape, curve] = Object.values<Input>(addControls(def, controls)) as [
    Input,
    Input,
    Input,
    Input,
  ];
  const gate = whenChanged(target, seconds);
  return envelope(Rate.control, { gate, from: target, segments: [segment(target, seconds, shape, curve)] });
}

export interface Timbre {
  sound: Input;
  /** Moves the sound from where `pan` puts it. */
  panOffset?: Input;
}

/** Builds a synth round a mono sound. `make` gets the def, to add its own opts to, and the `decay` opt. */
export function voice(name: string, make: (def: SynthDef, decay: Input) => Timbre): SynthDef {
  const def: SynthDef = { name, defaults: [], controls: new Map(), ugens: [] };
  const { attack, decay, sustain, release, env_curve, out_bus, ...levels } = addControls(
    def,
    {
      attack: 0,
      decay: 0,
      sustain: 0,
      release: 1,
      env_curve: 1,
      out_bus: 0,
      attack_level: 1,
      decay_level: -1,
      sustain_level: 1,
    },
    Rate.once,
  );
  const decayLevel = choose(less(levels.decay_level, 0), levels.sustain_level, levels.decay_level);
  const loudness = envelope(Rate.control, {
    gate: 1,
    from: 0,
    segments: [
      segment(levels.attack_level, attack, env_curve),
      segment(decayLevel, decay, env_curve),
      segment(levels.sustain_level, sustain, env_curve),
      segment(0, release, env_curve),
    ],
    whenDone: DONE_FREES_NODE,
  });
  const { sound, panOffset = 0 } = make(def, once(decay));
  const [pan, amp] = [sliding(def, 'pan', 0), sliding(def, 'amp', 1)];
  const sides = ugen('Pan2', Rate.audio, [multiply(sound, loudness), add(pan, panOffset), amp], 2);
  def.ugens.push(ugen('Out', Rate.audio, [out_bus, ...outputsOf(sides)], 0));
  return def;
}
