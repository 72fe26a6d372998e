// Plays events with Debian's `scsynth -N` and the synthdefs as shipped, wired as Sonic Pi wires them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomTableAt } from '@tutti/instruments';
import type { NodeId, PartId, SoundEvent } from '@tutti/protocol';
import { SAMPLE_RATE } from '@tutti/time';
import { AUDIO_FILES } from '../../apps/server/src/base/installation/audio-files.ts';
import { defName } from '../../packages/audio/src/assets/library.ts';
import { OscWriter, type OscMessage } from '../../packages/audio/src/engine/osc.ts';
import { startsNode } from '../../packages/audio/src/base/active-sounds.ts';
import { timeCommand, type Timing } from './timing.ts';

/** The main mixer's limiter holds the sound back by this many frames. */
export const NATIVE_DELAY_FRAMES = 960;

const [SYNTHS, MIXERS, MAIN_BUS, RANDOM_BUFFER] = [1, 2, 8, 0];
const [AT_HEAD, AT_TAIL] = [0, 1];

export interface NativeOptions {
  blockFrames?: number;
  /** A folder to look in for synthdefs before the packaged ones. */
  synthdefs?: string;
}

function score(events: readonly SoundEvent[], seconds: number, { synthdefs }: NativeOptions): [number, OscMessage][] {
  const setUp: OscMessage[] = [];
  const timed: [number, OscMessage][] = [];
  const loaded = new Map<string, number>();
  const def = (name: string): string => {
    const file = `sonic-pi-${name}.scsyndef`;
    const path =
      synthdefs && existsSync(join(synthdefs, file)) ? join(synthdefs, file) : join(AUDIO_FILES.synthdefs, file);
    if (!loaded.has(file)) setUp.push(['/d_recv', readFileSync(path)]);
    loaded.set(file, 0);
    return `sonic-pi-${name}`;
  };
  const buffer = (name: string): number => {
    if (!loaded.has(name)) {
      loaded.set(name, loaded.size);
      setUp.push(['/b_allocRead', loaded.get(name)!, join(AUDIO_FILES.samples, `${name}.flac`)]);
    }
    return loaded.get(name)!;
  };

  let [lastNode, lastBus] = [10, MAIN_BUS];
  const places = new Map<NodeId | PartId, { group: number; bus: number }>();
  const nodes = new Map<NodeId, { synth: number; whole: number }>();
  setUp.push(['/g_new', SYNTHS, AT_TAIL, 0], ['/g_new', MIXERS, AT_TAIL, 0], ['/b_alloc', RANDOM_BUFFER, 441, 1]);
  setUp.push(['/b_setn', RANDOM_BUFFER, 0, 441, ...Array.from({ length: 441 }, (_, index) => randomTableAt(index))]);
  setUp.push(['/s_new', def('mixer'), ++lastNode, AT_TAIL, MIXERS, 'in_bus', MAIN_BUS, 'amp', 6, 'pre_amp', 0.32]);
  for (const part of new Set(events.map((event) => event.part))) {
    const [group, bus] = [++lastNode, (lastBus += 2)];
    places.set(part, { group, bus });
    setUp.push(['/g_new', group, AT_TAIL, SYNTHS]);
    setUp.push([
      '/s_new',
      def('basic_mixer'),
      ++lastNode,
      AT_HEAD,
      MIXERS,
      'in_bus',
      bus,
      'out_bus',
      MAIN_BUS,
      'amp',
      0.3,
    ]);
  }

  for (const event of events) {
    const send = (...message: OscMessage): number => timed.push([event.t, message]);
    if (event.kind === 'control') send('/n_set', nodes.get(event.node)!.synth, ...Object.entries(event.opts).flat());
    if (event.kind === 'kill') send('/n_free', nodes.get(event.node)!.whole);
    if (!startsNode(event)) continue;
    const { group, bus } = places.get(event.into ?? event.part)!;
    const opts = [...Object.entries(event.opts).flat(), 'out_bus', bus];
    if (event.kind === 'sample') opts.push('buf', buffer(event.name));
    const synth = ++lastNode;
    const whole = event.kind === 'fx' ? ++lastNode : synth;
    nodes.set(event.node, { synth, whole });
    if (event.kind === 'fx') {
      places.set(event.node, { group: ++lastNode, bus: (lastBus += 2) });
      send('/g_new', whole, AT_TAIL, group);
      send('/g_new', lastNode, AT_HEAD, whole);
      opts.push('in_bus', lastBus);
    }
    send('/s_new', def(defName(event)), synth, AT_TAIL, event.kind === 'fx' ? whole : group, ...opts);
  }
  const atStart = setUp.map((message): [number, OscMessage] => [0, message]);
  return [...atStart, ...timed.filter(([t]) => t < seconds), [seconds, ['/c_set', 0, 0]]];
}

export interface NativeRender extends Timing {
  /** Left and right, interleaved. */
  samples: Float32Array;
}

export function renderNatively(
  events: readonly SoundEvent[],
  seconds: number,
  options: NativeOptions = {},
): NativeRender {
  if (spawnSync('scsynth', ['-v']).error) {
    throw new Error('This benchmark needs scsynth (in Debian: supercollider-server and sc3-plugins-server).');
  }
  const folder = mkdtempSync(join(tmpdir(), 'tutti-native-'));
  try {
    const osc = new OscWriter();
    const records = score(events, seconds, options).flatMap(([t, message]) => {
      const bundle = Buffer.from(osc.bundle(t, message));
      const size = Buffer.alloc(4);
      size.writeInt32BE(bundle.length);
      return [size, bundle];
    });
    const [input, output] = [join(folder, 'score.osc'), join(folder, 'sound.raw')];
    writeFileSync(input, Buffer.concat(records));
    const flags = `-V -1 -D 0 -i 0 -o 2 -m 131072 -z ${options.blockFrames ?? 128}`.split(' ');
    const timing = timeCommand(['scsynth', ...flags, '-N', input, '_', output, String(SAMPLE_RATE), 'RAW', 'float']);
    return { ...timing, samples: new Float32Array(new Uint8Array(readFileSync(output)).buffer) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
