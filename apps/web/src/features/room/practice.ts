import {
  ERRORS_KEPT,
  type ClassSample,
  type FromWorker,
  type PartId,
  type Press,
  type RoomSettings,
  type RunError,
  type RunResult,
  type RunSource,
} from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import { proxy } from 'comlink';
import { startLanguageWorker } from '../../base/language/language.ts';
import { localNow, Music } from '../../base/music/music.ts';
import { Store } from '../../base/state/store.ts';

const LEAD_TOLERANCE = 0.006;
const SOURCES_KEPT = 8;

/** A room of one's own, in a worker of this browser. The worker starts early, so that it is there when offline. */
export class Practice {
  music = new Music();
  readonly errors = new Store<ReadonlyMap<PartId, RunError[]>>(new Map());
  private readonly worker = startLanguageWorker();
  private readonly answers = new Map<number, (result: RunResult) => void>();
  private readonly sources = new Map<number, RunSource>();
  private opened: Promise<void> | undefined;
  private requests = 0;
  private lead = 0;

  /** `playbackLead` is how long before it is heard the player needs an event. */
  constructor(private readonly playbackLead: () => number) {}

  /** Starts from silence at the room's tempo, unless a practice is going on. */
  begin(settings: RoomSettings): void {
    if (this.opened) return;
    this.lead = 0;
    // It holds for the whole practice, since a change would be heard as a stumble.
    const scheduleAhead = Math.ceil(this.playbackLead() * 100) / 100;
    this.music = new Music({ timeInHand: scheduleAhead });
    this.opened = this.open(this.music, { ...settings, scheduleAhead });
  }

  async run(part: PartId, text: RunSource, onTop: boolean, atOnce?: boolean): Promise<RunResult> {
    await this.opened;
    const request = ++this.requests;
    return new Promise((resolve, reject) => {
      this.answers.set(request, (result) => {
        this.setErrors(part, []);
        if (result.started) this.sources.set(result.run, text).delete(result.run - SOURCES_KEPT);
        resolve(result);
      });
      this.worker.api.practise({ type: 'run', request, part, source: text.source, onTop, atOnce }).catch(reject);
    });
  }

  setSamples(samples: readonly ClassSample[]): void {
    void this.worker.api.setSamples([...samples]);
  }

  press(part: PartId, press: Press): void {
    void this.worker.api.practise({ type: 'keys', part, presses: [press] });
  }

  stopThread(part: PartId, thread: number): void {
    void this.worker.api.practise({ type: 'stop', part, thread });
  }

  sourceOf(run: number): RunSource | undefined {
    return this.sources.get(run);
  }

  end(): void {
    if (this.opened) void this.worker.api.closePractice();
    this.opened = undefined;
    this.errors.set(new Map());
  }

  close(): void {
    this.worker.stop();
  }

  private async open(music: Music, settings: RoomSettings): Promise<void> {
    const { api } = this.worker;
    await api.openPractice(
      { type: 'open', origin: 0, settings, firstNode: 1, firstRun: 1, promptKeys: true },
      proxy((message: FromWorker) => {
        this.receive(music, message);
        this.followPlayer(music);
      }),
    );
    // A worker's clock has its own zero, so it is followed like a server's.
    while (!music.clock.ready) {
      const sentAt = localNow();
      const answeredAt = roomTime(await api.now());
      music.clock.add({ sentAt, answeredAt, receivedAt: localNow() });
    }
  }

  private receive(music: Music, message: FromWorker): void {
    switch (message.type) {
      case 'events':
        for (const event of message.events) {
          if (event.kind === 'error') this.setErrors(event.part, [...(this.errors.get().get(event.part) ?? []), event]);
        }
        return music.receive(message.events);
      case 'grid':
        return music.setGrid(message.grid);
      case 'status':
        if (message.changed.length > 0) music.setStatus(message.changed);
        return;
      case 'ran':
        this.answers.get(message.request)?.(message.result);
        this.answers.delete(message.request);
    }
  }

  /** Tells the worker how early the player needs a note, for the keys and for `use_real_time`. */
  private followPlayer(music: Music): void {
    music.prompt = [...music.status.get().values()].some(({ hearsKeys }) => hearsKeys);
    const seconds = Math.min(this.playbackLead(), music.timeInHand);
    // The sound card's clock moves in steps. Following each would make the rhythm uneven.
    if (Math.abs(seconds - this.lead) < LEAD_TOLERANCE) return;
    this.lead = seconds;
    void this.worker.api.practise({ type: 'lead', seconds });
  }

  private setErrors(part: PartId, errors: RunError[]): void {
    this.errors.set(new Map(this.errors.get()).set(part, errors.slice(0, ERRORS_KEPT)));
  }
}
