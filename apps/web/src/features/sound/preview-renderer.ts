import type { Renderer } from '@tutti/audio';
import type { SoundEvent } from '@tutti/protocol';
import { roomTime, SAMPLE_RATE } from '@tutti/time';
import type { Chunk } from './output/chunks.ts';

const PIECE_FRAMES = 8192;
/** A renderer tries a failed download again only when some of its own time has passed. */
const FRAMES_BETWEEN = 4 * SAMPLE_RATE;
/** For the fade with which the last event ends it. */
const TAIL_SECONDS = 0.1;

/** Renders one short sound at a time in an engine of its own, so that it need not wait behind the music's reserve. */
export class PreviewRenderer {
  private renderer: Promise<Renderer> | undefined;
  private latest = 0;

  constructor(
    private readonly start: () => Promise<Renderer>,
    private readonly deliver: (chunk: Chunk) => void,
  ) {}

  /** The events' times count from 0. A later request ends this one. */
  async render(events: SoundEvent[]): Promise<void> {
    const request = ++this.latest;
    this.renderer ??= this.start();
    const renderer = await this.renderer.catch((error: unknown) => {
      this.renderer = undefined;
      throw error;
    });
    if (request !== this.latest) return;
    const first = renderer.frame + FRAMES_BETWEEN;
    renderer.reset(first);
    renderer.schedule(events.map((event) => ({ ...event, t: roomTime(first / SAMPLE_RATE + event.t) })));
    await renderer.loaded();
    const frames = (Math.max(...events.map(({ t }) => t)) + TAIL_SECONDS) * SAMPLE_RATE;
    for (let frame = 0; frame < frames && request === this.latest; frame += PIECE_FRAMES) {
      this.deliver({ frame, ...renderer.render(PIECE_FRAMES), silent: false });
      // The music's own chunks go first.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
}
