import { NODE_PROFILES, SAMPLES } from '@tutti/instruments';
import type { Opts, SampleEvent } from '@tutti/protocol';
import type { Engine } from '../engine/engine.ts';
import type { NodeEvent, ActiveSound } from '../base/active-sounds.ts';
import { LoadFailure, type Asset } from '../base/problem.ts';
import { adapt, type Variant } from '../synthdef/adapt.ts';
import { readSynthDef, writeSynthDef, type SynthDef } from '../synthdef/format.ts';
import { OWN_SYNTHDEFS } from '../synthdef/own.ts';
import { shortcutsFor } from '../synthdef/shortcuts.ts';
import { decodeFlac } from './flac.ts';
import type { Loads } from './loads.ts';
import { SampleStore } from './sample-store.ts';
import type { AssetSource } from './source.ts';
import { readStoredSound } from './stored-sound.ts';

/** A def as the engine knows it. */
export interface Installed extends Omit<SynthDef, 'ugens'> {
  /** The def that it was adapted from, without `sonic-pi-`. */
  source: string;
  late: boolean;
}

export interface Needs {
  synths?: string[];
  fx?: string[];
  samples?: string[];
  recordings?: string[];
}

/** A class's sample is kept by its id, since its name may pass to another sound. */
export const sampleKey = ({ name, recording }: SampleEvent): string => (recording ? recordingKey(recording.id) : name);

const recordingKey = (id: string): string => `class/${id}`;

/** The synthdef that plays an event, without `sonic-pi-`. */
export function defName(event: NodeEvent): string {
  if (event.kind === 'sample') return event.player;
  return event.kind === 'fx' ? `fx_${event.name}` : event.name;
}

function roleOf(name: string): Variant['role'] {
  if (name.startsWith('fx_')) return 'fx';
  return name.endsWith('_player') ? 'sample' : 'synth';
}

export function isPlayable(event: NodeEvent): boolean {
  const name = defName(event);
  return NODE_PROFILES.has(name) && roleOf(name) === event.kind;
}

/** Fetches synthdefs and samples when they are asked for, and puts them in the engine. */
export class AssetLibrary {
  samples: SampleStore;
  private readonly files = new Map<string, Uint8Array>();
  private readonly installed = new Map<string, Installed>();

  constructor(
    private engine: Engine,
    private readonly source: AssetSource,
    private readonly loads: Loads,
    private readonly samplesInUse: () => ReadonlySet<string>,
  ) {
    this.samples = new SampleStore(engine, samplesInUse);
  }

  moveTo(engine: Engine): void {
    this.engine = engine;
    this.samples = new SampleStore(engine, this.samplesInUse);
    this.installed.clear();
  }

  async preload({ synths = [], fx = [], samples = [], recordings = [] }: Needs): Promise<void> {
    const known = samples.filter((name) => SAMPLES.has(name));
    const players = known.map((name) => (SAMPLES.get(name)!.channels === 1 ? 'mono_player' : 'stereo_player'));
    if (recordings.length > 0) players.push('mono_player', 'stereo_player');
    const defs = [...synths, ...fx.map((name) => `fx_${name}`), ...players.flatMap((name) => [name, `basic_${name}`])];
    const loads = [
      ...defs.filter((name) => NODE_PROFILES.has(name)).map((name) => this.loadDef(name)),
      ...known.map((name) => this.loadSample(name)),
      ...recordings.map((id) => this.loadRecording(id)),
    ];
    await Promise.all(loads.filter((load) => load !== undefined));
  }

  /** Whether all that an event needs is here. What is not starts to load. */
  has(event: NodeEvent): boolean {
    const lacksDef = this.loadDef(defName(event));
    const lacksSample =
      event.kind === 'sample' &&
      (event.recording ? this.loadRecording(event.recording.id) : this.loadSample(event.name));
    return !lacksDef && !lacksSample;
  }

  /** Gives nothing when it is here already. */
  private loadDef(name: string): Promise<void> | undefined {
    if (this.files.has(name)) return undefined;
    const asset: Asset =
      roleOf(name) === 'fx' ? { type: 'effect', name: name.slice('fx_'.length) } : { type: 'synth', name };
    return this.loads.start(asset, `def:${name}`, async () => {
      const own = OWN_SYNTHDEFS.get(name);
      const file = own ? writeSynthDef(own()) : await this.source.synthdef(`sonic-pi-${name}`);
      // A damaged file must fail here, and the usual form of a def is best made before the block that needs it.
      this.install(name, file, {}, [], false);
      this.files.set(name, file);
    });
  }

  private loadSample(name: string): Promise<void> | undefined {
    if (this.samples.use(name)) return undefined;
    return this.loads.start({ type: 'sample', name }, `sample:${name}`, async () => {
      const recording = await decodeFlac(await this.source.sample(name));
      this.samples.add(name, recording);
    });
  }

  private loadRecording(id: string): Promise<void> | undefined {
    const key = recordingKey(id);
    if (this.samples.use(key)) return undefined;
    const load = async (): Promise<void> => {
      if (!this.source.recording) throw new LoadFailure('noClass');
      const recording = readStoredSound(await this.source.recording(id));
      this.samples.add(key, recording);
    };
    return this.loads.start({ type: 'recording' }, key, load);
  }

  /** The def that plays a sound as it now is. Its file must have loaded. */
  defFor({ event, controls }: ActiveSound, late: boolean): Installed {
    const name = defName(event);
    return this.install(name, this.files.get(name)!, event.opts, controls, late);
  }

  private install(
    name: string,
    file: Uint8Array,
    opts: Opts,
    controls: ActiveSound['controls'],
    late: boolean,
  ): Installed {
    const shortcuts = shortcutsFor(name, opts, controls);
    const key = `${name} ${late} ${shortcuts.bypassed.join()} ${shortcuts.picked.join()}`;
    let installed = this.installed.get(key);
    if (!installed) {
      const def = readSynthDef(file);
      adapt(def, { role: roleOf(name), shortcuts, late });
      def.name = `def${this.installed.size}`;
      this.engine.send(['/d_recv', writeSynthDef(def)]);
      installed = { source: name, late, name: def.name, controls: def.controls, defaults: def.defaults };
      this.installed.set(key, installed);
    }
    return installed;
  }
}
