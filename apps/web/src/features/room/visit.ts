import { ownPart } from '@tutti/classroom';
import {
  DEFAULT_SETTINGS,
  type Diagnostic,
  type PartId,
  type PartView,
  type RequestBody,
  type RequestName,
  type RoomSettings,
  type RunResult,
  type RunSource,
} from '@tutti/protocol';
import type { RoomConnection } from '../../base/connection/room-connection.ts';
import { Language } from '../../base/language/language.ts';
import type { Music } from '../../base/music/music.ts';
import { Signal, Store } from '../../base/state/store.ts';
import { OpenTexts } from '../../base/text/open-texts.ts';
import { say, t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { Listening } from '../sound/index.ts';
import { Practice } from './practice.ts';
import { VisitKeys } from './visit-keys.ts';

export interface VisitState {
  /** This browser is playing private practice in place of the room. */
  practising: boolean;
  /** The practice is of this program, which is not the one in the editor. */
  auditioning?: string;
  /** A Run is waiting for its sounds to load. */
  loading: boolean;
  /** Why the last Run or Practise from this browser did not start, and the text that it was given. */
  refusal?: RunSource & { part: PartId; diagnostic: Diagnostic };
  /** A stop that would leave other parts waiting, and has to be confirmed. */
  doubtfulStop?: RequestBody<'stop'> & { followers: PartView['followers'] };
  notice?: string;
  /** With the notice that the server would not take a change: the text as it was typed. */
  rescued?: string;
}

/** A Run or Practise that was pressed in this browser. */
export interface OwnRun {
  part: PartId;
  source: string;
  /** When it is first heard, or was refused, by `performance.now()`. */
  heardAt: number;
}

/** No tab has this number, so no line in the editor lights up for it. */
const NO_WORKSPACE = -1;

/** One person's stay in a room: all that the room's screen shows and does. */
export class Visit {
  readonly state = new Store<VisitState>({ practising: false, loading: false });
  readonly lastRun = new Store<OwnRun | undefined>(undefined);
  readonly texts: OpenTexts;
  readonly listening: Listening;
  readonly language = new Language();
  readonly practice = new Practice(() => this.listening.player.lead);
  readonly keys: VisitKeys;
  /** Stop was pressed in this browser. The room may not have heard yet. */
  readonly stopped = new Signal();
  private readonly closing = new AbortController();
  /** For each part, the Run that is waiting for its sounds. A later Run or a Stop takes its place. */
  private readonly waitingRuns = new Map<PartId, object>();

  constructor(readonly connection: RoomConnection) {
    this.texts = new OpenTexts((part) => connection.openText(part));
    this.listening = new Listening(connection, (message) => this.notify(message));
    this.keys = new VisitKeys(this);
    connection.state.subscribe(() => this.followRoom());
    connection.status.subscribe(() => connection.status.get().state === 'refused' && this.endPractice());
    connection.samples.subscribe(() => {
      this.language.setSamples(connection.samples.get());
      this.practice.setSamples(connection.samples.get());
    });
    connection.noticed.subscribe((words) => this.notify(say(words)));
    this.followRoom();
    this.texts.refused.subscribe((rescued) =>
      this.state.patch({
        rescued,
        notice: t('You cannot change this part just now, so your last change was taken back.'),
      }),
    );
    window.addEventListener('beforeunload', (event) => this.texts.atRisk && event.preventDefault(), this.closing);
  }

  /** What this browser is following: its practice, or else the room. */
  get music(): Music {
    return this.state.get().practising ? this.practice.music : this.connection.music;
  }

  /** Nobody else can be here, so all that is played is practice. */
  get isSolo(): boolean {
    return this.connection.alone || this.connection.state.get()?.room.personal === true;
  }

  /** Puts a part in the editor; without an argument, one's own. */
  show(part?: PartId): void {
    const state = this.connection.state.get();
    const own = state && ownPart(state)?.id;
    if (own) this.texts.show(part ?? own, own);
  }

  notify(notice?: string): void {
    this.state.patch({ notice, rescued: undefined });
  }

  /** Plays the part on screen in the room. */
  run(onTop = false, atOnce?: boolean): void {
    if (this.isSolo) return this.practise(onTop, atOnce);
    this.endPractice();
    void this.start((part, text) => this.connection.request('run', { part, ...text, onTop, atOnce }));
  }

  practise(onTop = false, atOnce?: boolean): void {
    const settings = this.connection.state.get()?.room.settings;
    if (!settings || !this.listening.mayPractise) return;
    if (this.state.get().auditioning) this.endPractice();
    this.beginPractice(settings);
    void this.start((part, text) => this.practice.run(part, text, onTop, atOnce));
  }

  /** Plays a program privately, and leaves the editor as it is. */
  audition(source: string): void {
    if (!this.listening.mayPractise) return;
    this.endPractice();
    this.beginPractice(DEFAULT_SETTINGS);
    this.state.patch({ auditioning: source });
    void this.start((part, text) => this.practice.run(part, text, false), { source, workspace: NO_WORKSPACE });
  }

  /** Ends the practice if there is one, and otherwise stops the part on screen. */
  stop(): void {
    const part = this.texts.shown.get()?.part;
    if (!part) return;
    this.stopped.emit();
    this.waitingRuns.delete(part);
    this.state.patch({ loading: this.waitingRuns.size > 0 });
    if (this.state.get().practising) this.endPractice();
    else if (!this.isSolo) this.stopInRoom(part);
  }

  stopThread(part: PartId, thread: number): void {
    if (this.state.get().practising) this.practice.stopThread(part, thread);
    else this.stopInRoom(part, thread);
  }

  /** Stops a part or one of its loops, or asks first if other parts are waiting on it. */
  stopInRoom(part: PartId, thread?: number): void {
    const status = this.connection.music.status.get();
    const loop = status.get(part)?.threads.find(({ id }) => id === thread)?.name;
    const followers = (this.connection.state.get()?.parts.find(({ id }) => id === part)?.followers ?? []).filter(
      (follower) =>
        status.has(part) && status.has(follower.part) && (thread === undefined || follower.cue === `:${loop}`),
    );
    if (followers.length > 0) this.state.patch({ doubtfulStop: { part, thread, followers } });
    else this.send('stop', { part, thread });
  }

  /** Asks something of the room, and shows a refusal as a notice. */
  send<Name extends RequestName>(name: Name, body: RequestBody<Name>): void {
    this.connection.request(name, body).catch((error: unknown) => this.notify(messageOf(error)));
  }

  /** The text that a run of the followed music was made from. */
  async sourceOf(run: number): Promise<RunSource | undefined> {
    return this.state.get().practising
      ? this.practice.sourceOf(run)
      : ((await this.connection.request('source', { run })) ?? undefined);
  }

  close(): void {
    this.closing.abort();
    for (const each of [this.keys, this.practice, this.connection, this.texts, this.listening, this.language])
      each.close();
  }

  private followRoom(): void {
    const shown = this.texts.shown.get()?.part;
    const part = this.connection.state.get()?.parts.find(({ id }) => id === shown);
    if (!part) this.show();
    if (shown && !part) this.texts.forget(shown);
    if (this.state.get().practising && !this.listening.mayPractise) this.endPractice();
  }

  private beginPractice(settings: RoomSettings): void {
    this.practice.begin(settings);
    this.state.patch({ practising: true });
    this.listening.hearPractice(this.practice.music);
  }

  private endPractice(): void {
    this.practice.end();
    this.state.patch({ practising: false, auditioning: undefined });
    this.listening.hearPractice();
  }

  /** Starts the open tab, unless it is given another text. */
  private async start(launch: (part: PartId, text: RunSource) => Promise<RunResult>, other?: RunSource): Promise<void> {
    const text = this.texts.shown.get();
    if (!text) return;
    const ticket = {};
    this.waitingRuns.set(text.part, ticket);
    this.state.patch({ loading: true, refusal: undefined, notice: undefined, rescued: undefined });
    try {
      await text.state.until(({ phase }) => phase !== 'loading');
      const open = text.open.get();
      const given = other ?? { source: open.text.toJSON(), workspace: open.index };
      if (given.source.trim() === '') this.notify(t('This tab has no code yet. Type play 60, and try again.'));
      await this.loadSounds(text.part, given.source);
      if (this.waitingRuns.get(text.part) !== ticket) return;
      const result = await launch(text.part, given);
      const diagnostic = result.started ? undefined : result.diagnostics.find(({ severity }) => severity === 'error');
      if (diagnostic) this.state.patch({ refusal: { part: text.part, ...given, diagnostic } });
      const wait = result.started ? Math.max(0, result.startsAt - this.music.now()) : 0;
      if (!other) this.lastRun.set({ part: text.part, source: given.source, heardAt: performance.now() + 1000 * wait });
    } catch (error) {
      this.notify(messageOf(error));
    } finally {
      if (this.waitingRuns.get(text.part) === ticket) this.waitingRuns.delete(text.part);
      this.state.patch({ loading: this.waitingRuns.size > 0 });
    }
  }

  /** Here, and for a Run in the room's other browsers too. A refusal is left for the Run itself to report. */
  private async loadSounds(part: PartId, source: string): Promise<void> {
    const { connection, listening } = this;
    if (this.state.get().practising) return listening.loadSoundsOf(source);
    await Promise.all([
      listening.speaker.get() !== 'off' && listening.loadSoundsOf(source),
      connection.request('prepare', { part, source }).catch(() => undefined),
    ]);
    // A room that is silent can still take the time in hand that this browser needs.
    connection.report();
  }
}
