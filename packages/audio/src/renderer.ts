import type { AssetSource } from './assets/source.ts';
import { Master, type Stereo } from './mix/master.ts';
import { StemRenderer, type RendererOptions } from './stem-renderer.ts';

/** Turns a room's events into its sound. An event stamped t is heard at frame `round(t * 48000)` plus the delay. */
export interface Renderer extends Omit<StemRenderer, 'renderStem'> {
  /** Renders a multiple of 128 frames into fresh arrays. */
  render(frames: number): Stereo;
}

export async function createRenderer(assets: AssetSource, options: RendererOptions = {}): Promise<Renderer> {
  const parts = await StemRenderer.create(assets, options);
  let master = new Master();
  return {
    get frame() {
      return parts.frame;
    },
    get isIdle() {
      return parts.isIdle;
    },
    get loadedUntil() {
      return parts.loadedUntil;
    },
    hears: (event) => parts.hears(event),
    preload: (needs) => parts.preload(needs),
    schedule: (events) => parts.schedule(events),
    resume: (events) => parts.resume(events),
    loaded: () => parts.loaded(),
    setAudible: (audible) => parts.setAudible(audible),
    stats: () => parts.stats(),
    render: (frames) => master.process(parts.renderStem(frames)),
    skipTo(frame) {
      const before = parts.frame;
      parts.skipTo(frame);
      if (parts.frame !== before) master = new Master();
    },
    reset(frame) {
      parts.reset(frame);
      master = new Master();
    },
  };
}
