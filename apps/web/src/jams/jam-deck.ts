import { JAM_LIMITS, roomTime, type JamMove, type JamSummary, type SoundNeeds } from '@tutti/protocol';
import { proxy, wrap, type Remote } from 'comlink';
import { get } from '../api.ts';
import { download } from '../download.ts';
import { localNow, Music } from '../music/music.ts';
import type { Visit } from '../room/visit.ts';
import { Store } from '../store.ts';
import { messageOf } from '../words.ts';
import type { JamApi } from './jam-worker.ts';

export type DeckState =
  | { phase: 'resting'; problem?: string }
  | { phase: 'winding' }
  | { phase: 'playing'; music: Music }
  | { phase: 'rendering'; share: number };

/** The programs run this far ahead of what is heard, besides the room's own schedule-ahead time. */
const AHEAD_SECONDS = 1;
const PULL_EVERY_MS = 100;
/** The player needs a moment before its first sound. */
const RUN_UP_SECONDS = 0.3;

/** Plays one jam in this browser alone, or makes a file of it. Whatever it starts ends what it was doing. */
export class JamDeck {
  readonly state = new Store<DeckState>({ phase: 'resting' });
  /** Seconds from the jam's start, while it is not playing. */
  private resting = 0;
  private worker: Worker | undefined;
  private moves: JamMove[] | undefined;

  constructor(
    private readonly visit: Visit,
    private readonly path: string,
    private readonly jam: JamSummary,
  ) {}

  get position(): number {
    const state = this.state.get();
    return state.phase === 'playing'
      ? Math.min(Math.max(this.resting, state.music.now() - this.jam.from), this.jam.seconds)
      : this.resting;
  }

  play(): void {
    const { listening } = this.visit;
    if (this.visit.state.get().practising) this.visit.stop();
    listening.player.wake();
    this.start({ phase: 'winding' }, async (api, needs, isCurrent) => {
      const from = this.jam.from + this.resting;
      const [place] = await Promise.all([api.windTo(from), listening.player.preload(needs)]);
      if (!isCurrent()) return;
      const music = new Music();
      const at = localNow();
      while (!music.clock.ready)
        music.clock.add({ sentAt: at, answeredAt: roomTime(from - RUN_UP_SECONDS), receivedAt: at });
      music.restart(place.sounding);
      music.setStatus(place.status);
      if (place.grid) music.setGrid(place.grid);
      listening.hearPractice(music);
      this.state.set({ phase: 'playing', music });
      const end = this.jam.from + this.jam.seconds;
      while (isCurrent() && music.now() < end) {
        for (const message of await api.playTo(music.now() + AHEAD_SECONDS)) {
          if (message.type === 'events') music.receive(message.events);
          if (message.type === 'grid') music.setGrid(message.grid);
          if (message.type === 'status' && message.changed.length > 0) music.setStatus(message.changed);
        }
        await new Promise((resolve) => setTimeout(resolve, PULL_EVERY_MS));
      }
      if (isCurrent()) this.moveTo(0);
    });
  }

  save(name: string, from: number): void {
    this.start({ phase: 'rendering', share: 0 }, async (api, _needs, isCurrent) => {
      const seconds = Math.min(this.jam.seconds - from, JAM_LIMITS.downloadSeconds);
      const onProgress = (share: number): void => void (isCurrent() && this.state.set({ phase: 'rendering', share }));
      download(`${name}.wav`, await api.render(this.jam.from + from, seconds, proxy(onProgress)));
      this.rest();
    });
  }

  moveTo(seconds: number): void {
    this.rest();
    this.resting = seconds;
    this.state.set({ phase: 'resting' });
  }

  /** Gives the speaker back to the room. */
  rest(problem?: string): void {
    this.resting = this.position;
    this.worker?.terminate();
    this.worker = undefined;
    if (this.state.get().phase === 'playing') this.visit.listening.hearPractice();
    this.state.set({ phase: 'resting', problem });
  }

  private start(
    state: DeckState,
    work: (api: Remote<JamApi>, needs: SoundNeeds, isCurrent: () => boolean) => Promise<void>,
  ): void {
    this.rest();
    this.state.set(state);
    const worker = (this.worker = new Worker(new URL('./jam-worker.ts', import.meta.url)));
    const isCurrent = (): boolean => this.worker === worker;
    worker.onerror = () => isCurrent() && this.rest('The jam could not be opened. Check the Wi-Fi, and try again.');
    const api = wrap<JamApi>(worker);
    const run = async (): Promise<void> => {
      this.moves ??= await get<JamMove[]>(this.path);
      await work(api, await api.open(this.moves, this.visit.link.samples.get()), isCurrent);
    };
    run().catch((error: unknown) => isCurrent() && this.rest(messageOf(error)));
  }
}
