import { NODE_PROFILES } from '@tutti/protocol';
import type { Engine } from '../engine/engine.ts';
import type { NodeEvent } from '../ledger.ts';
import { adapt, type Variant } from '../synthdef/adapt.ts';
import { readSynthDef, writeSynthDef, type SynthDef } from '../synthdef/format.ts';
import { OWN_SYNTHDEFS } from '../synthdef/own.ts';
import { decodeFlac } from './flac.ts';
import type { Loads } from './loads.ts';
import { SampleStore } from './sample-store.ts';
import type { AssetSource } from './source.ts';

/** A def as the engine knows it. */
export interface Installed extends Omit<SynthDef, 'ugens'> {
  /** The def that it was adapted from, without `sonic-pi-`. */
  source: string;
}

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
export class Library {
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

  /** Whether all that an event needs is here. What is not starts to load. */
  has(event: NodeEvent): boolean {
    const lacksDef = this.loadDef(defName(event));
    const lacksSample = event.kind === 'sample' ? this.loadSample(event.name) : undefined;
    return !lacksDef && !lacksSample;
  }

  /** Gives nothing when it is here already. */
  loadDef(name: string): Promise<void> | undefined {
    if (this.files.has(name) || OWN_SYNTHDEFS.has(name)) return undefined;
    const title = roleOf(name) === 'fx' ? `the effect :${name.slice('fx_'.length)}` : `the synth :${name}`;
    return this.loads.start(title, async () => {
      const file = await this.source.synthdef(`sonic-pi-${name}`);
      // A damaged file must fail here, and not in the middle of a block.
      readSynthDef(file);
      this.files.set(name, file);
    });
  }

  loadSample(name: string): Promise<void> | undefined {
    if (this.samples.use(name)) return undefined;
    return this.loads.start(`the sample :${name}`, async () => {
      const recording = await decodeFlac(await this.source.sample(name));
      this.samples.add(name, recording);
    });
  }

  /** The def must have loaded. */
  install(name: string, stages: number, late: boolean): Installed {
    const key = `${name} ${stages} ${late}`;
    let installed = this.installed.get(key);
    if (!installed) {
      const def = OWN_SYNTHDEFS.get(name)?.() ?? readSynthDef(this.files.get(name)!);
      adapt(def, { role: roleOf(name), stages, late });
      def.name = `def${this.installed.size}`;
      this.engine.send(['/d_recv', writeSynthDef(def)]);
      installed = { source: name, name: def.name, controls: def.controls, defaults: def.defaults };
      this.installed.set(key, installed);
    }
    return installed;
  }
}
