/* eslint-disable lingui/no-unlocalized-strings -- names of the engine's unit generators */
// Turns one of Sonic Pi's synthdefs into the def that Tutti runs. docs/sound.md lists the changes.
import { SAMPLE_RATE } from '@tutti/time';
import {
  add,
  addControls,
  ar,
  DONE_FREES_NODE,
  envelope,
  ir,
  kr,
  multiply,
  outputsOf,
  segment,
  subtract,
  ugen,
  unequal,
  within,
} from './builder.ts';
import { Rate, type Input, type SynthDef } from './format.ts';
import { arrange, controlWire, named, reroute } from './rewrite.ts';
import { takeShortcuts, type Shortcuts } from './shortcuts.ts';
import { enterLate, keepExponentialsOffZero, simplifySlides, startEnvelopesAtOnce } from './timing.ts';

export interface Variant {
  role: 'synth' | 'sample' | 'fx';
  shortcuts: Shortcuts;
  /** It enters `tutti_elapsed` seconds into its sound. */
  late: boolean;
}

/** A note in Sonic Pi rises over the first of scsynth's usual 64-frame blocks. */
const NOTE_RISE = 64 / SAMPLE_RATE;
const LATE_RISE = 0.005;

/** Far above any music, and low enough for a tail to die away. */
const LOUDEST_EFFECT_INPUT = 10_000;

/** Keeps a dying tail out of the denormal numbers, which WebAssembly cannot flush and many processors crawl through. */
const DENORMAL_GUARD = 1e-18;

function guardInput(def: SynthDef): void {
  // The flanger's feedback lacks the values for its first block, so it would read what another node left behind.
  for (const feedback of named(def, 'LocalIn')) feedback.inputs = feedback.outputs.map(() => 0);
  for (const input of named(def, 'In')) {
    const guarded = outputsOf({ ...input }).map((side) =>
      add(within(ar('Sanitize', side, 0), LOUDEST_EFFECT_INPUT), DENORMAL_GUARD),
    );
    reroute(def, input, guarded);
  }
}

/** Gives each node a random generator of its own, so that its noise depends on nothing else that plays. */
function seedNoise(def: SynthDef): void {
  const controls = addControls(def, { tutti_generator: 0, tutti_seed: 0 }, Rate.once);
  def.ugens.unshift(ir('RandID', controls.tutti_generator).ugen, ir('RandSeed', 1, controls.tutti_seed).ugen);
}

/** Leaves one stereo output, to `out_bus`, that fades when `tutti_gate` closes and ends the node if it holds NaN. */
function replaceOutput(def: SynthDef, { role, late }: Variant): void {
  const [left, right] = named(def, 'Out')[0]!.inputs.slice(1) as [Input, Input];
  def.ugens = def.ugens.filter(({ name }) => name !== 'Out');
  if (!def.controls.has('out_bus')) addControls(def, { out_bus: 0 });
  const { tutti_gate: gate, tutti_fade: fade } = addControls(def, { tutti_gate: 1, tutti_fade: 0 });
  const usualRise = role === 'synth' ? NOTE_RISE : 0;
  const rise = late ? LATE_RISE : usualRise;
  const gain = envelope(Rate.audio, {
    gate,
    from: rise > 0 ? 0 : 1,
    segments: [segment(1, rise), segment(0, fade)],
    releaseSegment: 1,
    whenDone: DONE_FREES_NODE,
  });
  const probe = kr('BinaryOpUGen', left, right);
  const inputs = [controlWire(def, 'out_bus'), multiply(left, gain), multiply(right, gain)];
  def.ugens.push(
    kr('FreeSelf', unequal(subtract(probe, probe), 0)).ugen,
    // Only OffsetOut starts inside a block. An effect must not delay what it is fed.
    ugen(role === 'fx' ? 'Out' : 'OffsetOut', Rate.audio, inputs, 0),
  );
}

/** Changes `def` in place. */
export function adapt(def: SynthDef, variant: Variant): void {
  takeShortcuts(def, variant.shortcuts);
  if (variant.role === 'fx') guardInput(def);
  simplifySlides(def);
  keepExponentialsOffZero(def);
  startEnvelopesAtOnce(def);
  if (variant.late) enterLate(def, addControls(def, { tutti_elapsed: 0 }, Rate.once).tutti_elapsed);
  replaceOutput(def, variant);
  seedNoise(def);
  arrange(def);
}
