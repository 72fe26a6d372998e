import { JAM_LIMITS, type JamMove, type JamSummary, type SoundNeeds } from '@tutti/protocol';
import type { SoundFormat } from '@tutti/protocol/piece-schemas';
import { roomTime } from '@tutti/time';
import { proxy, wrap, type Remote } from 'comlink';
import { get } from '../../base/api/api.ts';
import { whyNotLoaded } from '../../base/api/unreachable.ts';
import { download } from '../../base/files/download.ts';
import { localNow, Music } from '../../base/music/music.ts';
import { Store } from '../../base/state/store.ts';
import { messageOf } from '../../base/words/words.ts';
import type { Visit } from '../room/index.ts';
import type { JamApi } from './jam-worker.ts';
import type { Stretch } from './survey.ts';

export interface JamPath {
  roomId: string;
  id: string;
}

export type DeckState =
  | { phase: 'resting'; problem?: string }
  | { phase: 'winding'; share: number }
  | { phase: 'playing'; music: Music }
  | { phase: 'rendering'; share: number };

/** The programs run this far ahead of what is heard, besides the room's own schedule-ahead time. */
const AHEAD_SECONDS = 1;
const PULL_EVERY_MS = 100;
/** The player needs a moment before its first sound. */
const RUN_UP_SECONDS = 0.3;

/** A worker with the jam in it. */
interface Machine {
  worker: Worker;
  api: Remote<JamApi>;
  opened: Promise<SoundNeeds>;
}

type Work = (api: Remote<JamApi>, needs: SoundNeeds, isCurrent: () => boolean) => Promise<void>;

/** Plays one jam in this browser alone, or makes a file of it. Whatever it starts ends what it was doing. */
export class JamDeck {
  readonly state = new Store<DeckState>({ phase: 'resting' });
  /** How many sounds are heard in each second, as far as that is known yet. */
  readonly levels = new Store<number[]>([]);
  /** Seconds from the jam's start, while it is not playing. */
  private resting = 0;
  /** It is kept over a pause or a move forwards, since getting far into a big jam takes a while. */
  private machine: Machine | undefined;
  private job: object | undefined;
  private moves: JamMove[] | undefined;

  constructor(
    private readonly visit: Visit,
    private readonly path: JamPath,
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
    this.start({ phase: 'winding', share: 0 }, async (api, needs, isCurrent) => {
      const from = this.jam.from + this.resting;
      const onProgress = (share: number): void =>
        void (isCurrent() && this.state.get().phase === 'winding' && this.state.set({ phase: 'winding', share }));
      const [place] = await Promise.all([api.windTo(from, proxy(onProgress)), listening.player.preload(needs)]);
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

  /** Fills in `levels`, in a worker of its own, since a jam runs only forwards. It gives the function that stops it. */
  survey(): () => void {
    const { worker, api, opened } = this.startMachine();
    opened
      .then(() =>
        api.survey(
          this.jam.from,
          this.jam.seconds,
          proxy((levels: number[]) => this.levels.set(levels)),
        ),
      )
      .then(
        (levels) => this.levels.set(levels),
        () => undefined,
      )
      .finally(() => worker.terminate());
    return () => worker.terminate();
  }

  save(name: string, { from, to }: Stretch, format: SoundFormat): void {
    if (from < Math.floor(this.position)) this.close();
    this.start({ phase: 'rendering', share: 0 }, async (api, _needs, isCurrent) => {
      const seconds = Math.min(Math.min(to, this.jam.seconds) - from, JAM_LIMITS.downloadSeconds);
      const onProgress = (share: number): void => void (isCurrent() && this.state.set({ phase: 'rendering', share }));
      download(`${name}.${format}`, await api.render(this.jam.from + from, seconds, format, proxy(onProgress)));
      // The worker has gone past the place where the replay rests.
      this.close();
    });
  }

  moveTo(seconds: number): void {
    if (seconds < this.position) this.close();
    else this.rest();
    this.resting = seconds;
  }

  /** Gives the speaker back to the room. */
  rest(problem?: string): void {
    const { phase } = this.state.get();
    this.resting = this.position;
    this.job = undefined;
    if (phase === 'playing') this.visit.listening.hearPractice();
    // Ending a worker is the only way to interrupt it.
    if (phase === 'winding' || phase === 'rendering') this.dropMachine();
    this.state.set({ phase: 'resting', problem });
  }

  close(problem?: string): void {
    this.rest(problem);
    this.dropMachine();
  }

  private start(state: DeckState, work: Work): void {
    this.rest();
    this.state.set(state);
    const job = (this.job = {});
    const isCurrent = (): boolean => this.job === job;
    const { api, opened } = (this.machine ??= this.startMachine());
    opened
      .then((needs) => work(api, needs, isCurrent))
      .catch((error: unknown) => isCurrent() && this.close(messageOf(error)));
  }

  private startMachine(): Machine {
    const worker = new Worker(new URL('./jam-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => void whyNotLoaded().then((why) => this.close(why));
    const api = wrap<JamApi>(worker);
    const open = async (): Promise<SoundNeeds> =>
      api.open(
        (this.moves ??= (await get('/rooms/{roomId}/jams/{id}', { path: this.path })) as JamMove[]),
        this.visit.connection.samples.get(),
      );
    return { worker, api, opened: open() };
  }

  private dropMachine(): void {
    this.machine?.worker.terminate();
    this.machine = undefined;
  }
}
