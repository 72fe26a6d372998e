import {
  isAuthor,
  NeedsCollector,
  type Diagnostic,
  type PartId,
  type RequestBody,
  type RequestName,
  type Role,
  type RunResult,
} from '@tutti/protocol';
import { Language } from '../language/language.ts';
import type { Music } from '../music/music.ts';
import { Practice } from '../music/practice.ts';
import { Store } from '../store.ts';
import { messageOf } from '../words.ts';
import { Listening } from './listening.ts';
import { OpenTexts } from './open-texts.ts';
import { RoomLink } from './room-link.ts';

export interface VisitState {
  /** This browser is playing private practice in place of the room. */
  practising: boolean;
  /** A Run is waiting for its sounds to load. */
  loading: boolean;
  /** Why the last Run or Practise from this browser did not start, and the text that it was given. */
  refusal?: { part: PartId; source: string; diagnostic: Diagnostic };
  notice?: string;
}

/** A Run goes ahead after this long, loaded or not: the rest of the room may be able to hear it. */
const LOADING_LIMIT_MS = 8000;

/** One person's stay in a room: all that the room's screen shows and does. */
export class Visit {
  readonly state = new Store<VisitState>({ practising: false, loading: false });
  readonly link: RoomLink;
  readonly texts: OpenTexts;
  readonly listening: Listening;
  readonly language = new Language();
  readonly practice = new Practice();
  private readonly closing = new AbortController();
  /** For each part, the Run that is waiting for its sounds. A later Run or a Stop takes its place. */
  private readonly waitingRuns = new Map<PartId, object>();

  constructor(roomId: string, role: Role) {
    this.link = new RoomLink(roomId, role);
    this.texts = new OpenTexts(role);
    this.listening = new Listening(this.link, (message) => this.notify(message));
    this.link.state.subscribe(() => {
      if (!this.texts.shown.get()) this.show();
    });
    this.texts.refused.subscribe(() =>
      this.notify('This part is no longer open to you, so your last change was undone.'),
    );
    window.addEventListener('beforeunload', (event) => this.texts.atRisk && event.preventDefault(), this.closing);
  }

  /** What this browser is following: its practice, or else the room. */
  get music(): Music {
    return this.state.get().practising ? this.practice.music : this.link.music;
  }

  /** Puts a part in the editor; without an argument, one's own. */
  show(part?: PartId): void {
    const state = this.link.state.get();
    const own = state?.parts.find((candidate) => isAuthor(state.you, candidate))?.id;
    if (own) this.texts.show(part ?? own, own);
  }

  notify(notice?: string): void {
    this.state.patch({ notice });
  }

  /** Plays the part on screen in the room. */
  run(onTop = false): void {
    this.endPractice();
    void this.start((part, source) => this.link.request('run', { part, source, onTop }));
  }

  practise(): void {
    const settings = this.link.state.get()?.room.settings;
    if (!settings) return;
    this.practice.begin(settings);
    this.state.patch({ practising: true });
    this.listening.hearPractice(this.practice.music);
    void this.start((part, source) => this.practice.run(part, source));
  }

  /** Ends the practice if there is one, and otherwise stops the part on screen. */
  stop(): void {
    const part = this.texts.shown.get()?.part;
    if (!part) return;
    this.waitingRuns.delete(part);
    this.state.patch({ loading: this.waitingRuns.size > 0 });
    if (this.state.get().practising) this.endPractice();
    else this.send('stop', { part });
  }

  stopThread(part: PartId, thread: number): void {
    if (this.state.get().practising) this.practice.stopThread(part, thread);
    else this.send('stop', { part, thread });
  }

  /** Asks something of the room, and shows a refusal as a notice. */
  send<Name extends RequestName>(name: Name, body: RequestBody<Name>): void {
    this.link.request(name, body).catch((error: unknown) => this.notify(messageOf(error)));
  }

  /** The text that a run of the followed music was made from. */
  async sourceOf(run: number): Promise<string | undefined> {
    return this.state.get().practising
      ? this.practice.sourceOf(run)
      : ((await this.link.request('source', { run })) ?? undefined);
  }

  close(): void {
    this.closing.abort();
    for (const each of [this.practice, this.link, this.texts, this.listening, this.language]) each.close();
  }

  private endPractice(): void {
    this.practice.end();
    this.state.patch({ practising: false });
    this.listening.hearPractice();
  }

  private async start(launch: (part: PartId, source: string) => Promise<RunResult>): Promise<void> {
    const text = this.texts.shown.get();
    if (!text) return;
    const ticket = {};
    this.waitingRuns.set(text.part, ticket);
    this.state.patch({ loading: true, refusal: undefined, notice: undefined });
    try {
      await text.state.until(({ phase }) => phase !== 'loading');
      const source = text.text.toJSON();
      await this.loadSounds(source);
      if (this.waitingRuns.get(text.part) !== ticket) return;
      const result = await launch(text.part, source);
      const diagnostic = result.started ? undefined : result.diagnostics.find(({ severity }) => severity === 'error');
      if (diagnostic) this.state.patch({ refusal: { part: text.part, source, diagnostic } });
    } catch (error) {
      this.notify(messageOf(error));
    } finally {
      if (this.waitingRuns.get(text.part) === ticket) this.waitingRuns.delete(text.part);
      this.state.patch({ loading: this.waitingRuns.size > 0 });
    }
  }

  private async loadSounds(source: string): Promise<void> {
    if (this.listening.speaker.get() === 'off' && !this.state.get().practising) return;
    const needs = new NeedsCollector();
    needs.add(source);
    const { player } = this.listening;
    player.wake();
    const settled = async (): Promise<void> => {
      await player.preload(needs.all);
      await player.state.until(({ phase }) => phase !== 'loading');
    };
    await Promise.race([settled(), new Promise((resolve) => setTimeout(resolve, LOADING_LIMIT_MS))]);
  }
}
