// How near each synth and effect comes to Debian's scsynth playing Sonic Pi's own def through Sonic Pi's mixers.
// winwood_lead is compared only when a folder with Sonic Pi's compiled synthdefs is given.
import { createRenderer, OUTPUT_DELAY_FRAMES } from '@tutti/audio';
import { NODE_PROFILES } from '@tutti/instruments';
import type { Opts, SoundEvent } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import { audioFiles } from '../apps/server/src/base/installation/audio-files.ts';
import { quantile } from './report.ts';
import { NATIVE_DELAY_FRAMES, renderNatively } from './sound/native.ts';
import { likeness, type Likeness } from './sound/spectrum.ts';

const SECONDS = 2;
const PIANO_NOTES = [24, 31, 36, 43, 48, 55, 60, 67, 72, 79, 84, 96];

function eventsFor(name: string, given: Opts): SoundEvent[] {
  // Quiet, so that neither side's limiter acts.
  const note = { t: roomTime(0), part: 'a', node: 1, opts: { amp: 0.1, ...given } };
  if (name.endsWith('_player')) {
    return [{ ...note, kind: 'sample', name: name.includes('mono') ? 'drum_cymbal_open' : 'loop_amen', player: name }];
  }
  if (!name.startsWith('fx_')) return [{ ...note, kind: 'synth', name }];
  return [
    { ...note, kind: 'fx', node: 2, name: name.slice('fx_'.length), opts: name === 'fx_autotuner' ? { note: 60 } : {} },
    { ...note, kind: 'synth', name: 'zawa', into: 2 },
  ];
}

export async function run([synthdefs]: string[]): Promise<void> {
  const renderer = await createRenderer(audioFiles);
  const compare = async (name: string, opts: Opts = {}): Promise<Likeness & { name: string }> => {
    const events = eventsFor(name, opts);
    renderer.reset(0);
    renderer.schedule(events);
    await renderer.loaded();
    const ours = renderer.render(SECONDS * SAMPLE_RATE).left.subarray(OUTPUT_DELAY_FRAMES);
    const { samples } = renderNatively(events, SECONDS + 0.1, { blockFrames: 64, synthdefs });
    return {
      name,
      ...likeness(
        ours,
        ours.map((_, frame) => samples[2 * (frame + NATIVE_DELAY_FRAMES)]!),
      ),
    };
  };
  const summarise = (title: string, results: Likeness[]): void => {
    const spread = (gaps: number[]): string =>
      `median ${quantile(gaps, 0.5).toFixed(1)}, most ${quantile(gaps, 1).toFixed(1)}`;
    const [levels, spectra] = [results.map(({ level }) => Math.abs(level)), results.map(({ spectrum }) => spectrum)];
    console.log(`${title} (${results.length}): gap in level ${spread(levels)} dB; in spectrum ${spread(spectra)} dB`);
  };

  // The sound_out effects also write straight to Sonic Pi's loudspeakers, and record needs a buffer.
  const names = [...NODE_PROFILES.keys()].filter((name) => !/piano|winwood|sound_out|record/.test(name));
  const [packaged, piano] = [[], []] as [(Likeness & { name: string })[], Likeness[]];
  for (const name of names) packaged.push(await compare(name));
  for (const note of PIANO_NOTES) piano.push(await compare('piano', { note, sustain: 1 }));
  summarise('Packaged defs', packaged);
  const apart = packaged.filter(({ level }) => Math.abs(level) > 1);
  console.log(`  over 1 dB apart: ${apart.map(({ name, level }) => `${name} ${level.toFixed(1)}`).join(', ')}`);
  summarise('Piano notes', piano);
  if (synthdefs === undefined) return;
  const leads: Opts[] = [
    {},
    { note: 50 },
    { cutoff: 80, res: 0.8 },
    { ramp_ratio: 0.9, ramp_length: 1 },
    { lfo_width: 0.2, seed: 3 },
  ];
  const lead: Likeness[] = [];
  for (const opts of leads) lead.push(await compare('winwood_lead', opts));
  summarise('winwood_lead settings', lead);
}
