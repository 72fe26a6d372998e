// Sounds one note of a tile, with the thread's synth, tempo and effects.
import { msg } from '@tutti/words';
import { callAt, float, type CallSite } from '../../ruby/index.ts';
import { numberOpt, optError } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import type { InstrumentRules } from '../values/instruments.ts';
import { playSample } from '../sound/samples.ts';
import { findSynth, playSynth } from '../sound/synths.ts';
import type { Voice } from '../values/voice.ts';
import { placedAt } from './errors.ts';
import { valueOf } from './tones.ts';
import type { Tone } from '../values/tile.ts';

/** Seconds that a note of unknown length lasts if its end never comes. */
const LONGEST_HOLD = 3600;
const PHASES = ['attack', 'decay', 'sustain', 'release'] as const;

/** Phases that are left out take up the slack. If the rest do not fit, they shrink or grow in proportion. */
function fitEnvelope(call: SonicCall, given: GivenOpts, { rules }: InstrumentRules, length: number): void {
  if (!rules.has('sustain') || !rules.has('release')) return;
  const [attack, decay, sustain, release] = PHASES.map((name) => {
    const value = numberOpt(call, given, name);
    if (value !== undefined && value < 0)
      throw optError(call, name, msg('{name}: must be at least {min}, but it is {value}.', { name, value, min: 0 }));
    return value;
  });
  const usual = (name: string): number => Number(rules.get(name)?.written.default) || 0;
  const onset = [attack ?? usual('attack'), decay ?? usual('decay')] as const;
  const left = Math.max(0, length - onset[0] - onset[1]);
  const fading = release ?? (sustain === undefined ? Math.min(left, usual('release')) : Math.max(0, left - sustain));
  const phases = [...onset, sustain ?? Math.max(0, left - fading), fading];
  const total = phases.reduce((sum, phase) => sum + phase);
  if (total === 0) phases[2] = length;
  const scale = total === 0 || Math.abs(total - length) < 1e-12 ? 1 : length / total;
  PHASES.forEach((name, index) => {
    if (index >= 2 || phases[index]! > 0) given.set(name, float(phases[index]! * scale));
  });
}

function playNote(call: SonicCall, tone: Tone, beats: number | undefined): readonly Voice[] {
  const { host } = call;
  const given = new Map([...(host.settings.synthDefaults ?? []), ...tone.opts]);
  const synth = given.get('synth') ?? host.settings.synth;
  for (const name of ['synth', 'notes', 'duration']) given.delete(name);
  given.set('note', valueOf(tone));
  if (tone.voices > 1) given.set('amp', float((numberOpt(call, given, 'amp') ?? 1) / tone.voices));
  const length = beats ?? LONGEST_HOLD / host.beatLength;
  if (beats === undefined) given.delete('sustain');
  fitEnvelope(call, given, findSynth(call, synth), host.settings.scalesOpts ? length : length * host.beatLength);
  return playSynth(call, synth, given).voices;
}

/** Without `beats` the note is held, and the voices that this gives must be killed at its end. A sample rings out. */
export function sound(call: SonicCall, playedAt: CallSite, tone: Tone, beats: number | undefined): readonly Voice[] {
  const { services, settings } = call.host;
  const site = tone.origin?.services === services ? tone.origin.site : playedAt;
  const inner = callAt(call, site, 'tile');
  call.spend(200);
  try {
    if (tone.kind === 'note') return playNote(inner, tone, beats);
    if (tone.kind === 'sample') {
      const given = new Map([...(settings.sampleDefaults ?? []), ...tone.opts]);
      given.delete('synth');
      playSample(inner, [tone.value], given);
    }
    return [];
  } catch (error) {
    throw placedAt(site, error);
  }
}
