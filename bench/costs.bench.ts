// What each synth, player and effect costs to run, in beeps. With `--write` it updates the table that rooms budget by.
import { writeFileSync } from 'node:fs';
import { createRenderer, type Renderer } from '@tutti/audio';
import {
  INSTRUMENTS,
  ROOM_COST_BUDGET,
  roomTime,
  SAMPLE_RATE,
  type NodeProfile,
  type Opts,
  type SoundEvent,
} from '@tutti/protocol';
import { audioFiles } from '../apps/server/src/audio-files.ts';
import { quantile, report } from './report.ts';
import { cpuSeconds } from './sound/cpu.ts';

const TABLE = new URL('../packages/protocol/data/costs.json', import.meta.url);
const [COPIES, FRAMES, ROUNDS] = [40, 96 * 128, 7];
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
  renderer.render(FRAMES);
  const seconds = await cpuSeconds(() => renderer.render(FRAMES));
  return seconds / (FRAMES / SAMPLE_RATE) / COPIES;
}

export async function run(args: string[]): Promise<void> {
  const renderer = await createRenderer(audioFiles, { onProblem: ({ message }) => console.error(message) });
  const least = async (name: string, opts?: Opts): Promise<number> => {
    const loads = [];
    for (let round = 0; round < ROUNDS; round++) loads.push(await load(renderer, name, opts));
    return quantile(loads, 0);
  };
  for (let round = 0; round < 10; round++) await least('beep');
  const beep = await least('beep');
  const inBeeps = (share: number): number => Math.max(0, Math.round((10 * share) / beep) / 10);

  const profiles: Record<string, NodeProfile> = {};
  for (const { synthdef, controls, opts } of INSTRUMENTS.values()) {
    const name = synthdef.slice('sonic-pi-'.length);
    if (name in profiles || /mixer|sound_in/.test(name)) continue;
    const share = name === 'beep' ? beep : await least(name);
    const profile: NodeProfile = (profiles[name] = { cost: inBeeps(share) });
    if (name.endsWith('_player')) {
      profile.extras = {};
      for (const [opt, value] of Object.entries(PLAYER_EXTRAS)) {
        if (opt in opts) profile.extras[opt] = inBeeps((await least(name, { [opt]: value })) - share);
      }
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
  report('A room at its budget', 'x real time', full, { label: 'real time', value: 1 }, 'at least 5');
  if (!args.includes('--write')) return;
  const lines = Object.entries(profiles).map(([name, profile]) => ` "${name}": ${JSON.stringify(profile)}`);
  writeFileSync(TABLE, `{\n${lines.join(',\n')}\n}\n`);
}
