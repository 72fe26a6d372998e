// What each synth, player and effect costs to run, in beeps. With `--write` it updates the table that rooms budget by.
import { writeFileSync } from 'node:fs';
import { createRenderer, type Renderer } from '@tutti/audio';
import { INSTRUMENTS, ROOM_COST_BUDGET, type NodeProfile } from '@tutti/instruments';
import type { Opts, SoundEvent } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import { audioFiles } from '../apps/server/src/base/installation/audio-files.ts';
import { report } from './report.ts';

const TABLE = new URL('../packages/instruments/data/costs.json', import.meta.url);
const [COPIES, SLICE_FRAMES, SLICES, ROUNDS] = [40, 1024, 12, 7];
const ENVELOPE_OPTS = ['attack', 'decay', 'sustain', 'release', 'decay_curve'];
const PLAYER_EXTRAS: Opts = { lpf: 100, hpf: 50, pitch: 3, norm: 1, compress: 1 };

/** Long enough that no copy ends while it is measured. */
const HELD: Opts = { sustain: 10, decay: 10, decay_curve: -1 };

function copies(name: string, opts: Opts): SoundEvent[] {
  return Array.from({ length: COPIES }, (_, index): SoundEvent => {
    const common = { t: roomTime(0), part: 'a', node: index + 1 };
    if (name.startsWith('fx_')) {
      // In a chain, so that one note feeds them all.
      return { ...common, kind: 'fx', name: name.slice('fx_'.length), opts: { mix: 0.2 }, into: index || undefined };
    }
    if (!name.endsWith('_player')) return { ...common, kind: 'synth', name, opts: { ...HELD, note: 60 } };
    return { ...common, kind: 'sample', name: name.includes('mono') ? 'drum_roll' : 'loop_amen', player: name, opts };
  });
}

/** The share of one core that a copy takes. */
async function load(renderer: Renderer, name: string, opts: Opts = {}): Promise<number> {
  renderer.reset(0);
  renderer.schedule(copies(name, opts));
  if (name.startsWith('fx_')) {
    renderer.schedule([{ kind: 'synth', t: roomTime(0), part: 'a', node: 0, into: COPIES, name: 'beep', opts: HELD }]);
  }
  await renderer.loaded();
  renderer.render(SLICES * SLICE_FRAMES);
  // The quickest of many short slices is the one that nothing else on the machine disturbed.
  let least = Infinity;
  for (let slice = 0; slice < SLICES; slice++) {
    const start = performance.now();
    renderer.render(SLICE_FRAMES);
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least / (SLICE_FRAMES / SAMPLE_RATE) / COPIES;
}

/** Mixers are ours, and a room has no microphone. */
const SOUNDING = new Map(
  [...INSTRUMENTS.values()]
    .map((instrument) => [instrument.synthdef.slice('sonic-pi-'.length), instrument] as const)
    .filter(([name]) => !/mixer|sound_in/.test(name)),
);

const extrasOf = (name: string): string[] =>
  name.endsWith('_player') ? Object.keys(PLAYER_EXTRAS).filter((opt) => opt in SOUNDING.get(name)!.opts) : [];

/** By name, and for a player's extras by name and opt. */
async function measureLoads(): Promise<Map<string, number>> {
  const renderer = await createRenderer(audioFiles, { onProblem: (problem) => console.error(problem) });
  const loads = new Map<string, number>();
  const note = (key: string, share: number): unknown => loads.set(key, Math.min(share, loads.get(key) ?? Infinity));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of SOUNDING.keys()) {
      note(name, await load(renderer, name));
      for (const opt of extrasOf(name))
        note(`${name} ${opt}`, await load(renderer, name, { [opt]: PLAYER_EXTRAS[opt]! }));
    }
  }
  return loads;
}

export async function run(args: string[]): Promise<void> {
  const loads = await measureLoads();
  const beep = loads.get('beep')!;
  const inBeeps = (share: number): number => Math.max(0, Math.round((10 * share) / beep) / 10);

  const profiles: Record<string, NodeProfile> = {};
  for (const [name, { controls, opts }] of SOUNDING) {
    const share = loads.get(name)!;
    const profile: NodeProfile = (profiles[name] = { cost: inBeeps(share) });
    if (name.endsWith('_player')) {
      profile.extras = Object.fromEntries(
        extrasOf(name).map((opt) => [opt, inBeeps(loads.get(`${name} ${opt}`)! - share)]),
      );
    } else if (!name.startsWith('fx_')) {
      const defaults = ENVELOPE_OPTS.map(
        (opt) => [opt, Number(controls ? controls[opt] : opts[opt]?.default)] as const,
      );
      profile.envelope = Object.fromEntries(defaults.filter(([, value]) => value));
    }
  }

  const dearest = Object.entries(profiles).sort(([, a], [, b]) => b.cost - a.cost);
  console.log(dearest.map(([name, { cost }]) => `${name} ${cost}`).join(', '));
  const full = { label: `${ROOM_COST_BUDGET} beeps`, value: 1 / (beep * ROOM_COST_BUDGET) };
  report('A room at its budget', 'x real time', full, { label: 'real time', value: 1 });
  if (!args.includes('--write')) return;
  const lines = Object.entries(profiles).map(([name, profile]) => ` "${name}": ${JSON.stringify(profile)}`);
  writeFileSync(TABLE, `{\n${lines.join(',\n')}\n}\n`);
}
