import { bandParts, isLocked, ownPart } from '@tutti/classroom';
import { NeedsCollector } from '@tutti/instruments';
import type { Speaker } from '@tutti/protocol';
import { problemInWords } from '@tutti/audio';
import type { RoomConnection } from '../../base/connection/room-connection.ts';
import { download } from '../../base/files/download.ts';
import type { Music } from '../../base/music/music.ts';
import { Store } from '../../base/state/store.ts';
import { say, t } from '../../base/words/translate.ts';
import { startMetronome } from './metronome.ts';
import { MidiOutput } from './midi-output.ts';
import { Player } from './player.ts';
import { Preview, PREVIEW_PART } from './preview.ts';
import { Recorder } from './recorder.ts';
import { RoomReport } from './room-report.ts';

const TOO_SLOW: Partial<Record<Speaker, { next: Speaker; notice: string }>> = {
  room: { next: 'own', notice: t('This computer is too slow to play the whole room, so it now plays only your part.') },
  own: {
    next: 'off',
    notice: t('This computer is too slow to play your part, so its sound is off. The room still hears you.'),
  },
};

/** A Run goes ahead after this long, loaded or not: the rest of the room may be able to hear it. */
const LOADING_LIMIT_MS = 8000;

/** What this browser's speaker plays. */
export class Listening {
  readonly player: Player;
  readonly preview: Preview;
  readonly recorder: Recorder;
  readonly midi: MidiOutput;
  readonly speaker = new Store<Speaker>('room');
  private practice: Music | undefined;
  private roomsChoice: Speaker | undefined;
  /** The choice that was made for a computer that is too slow, until somebody makes another. */
  private reducedTo: Speaker | undefined;
  private ticking = false;
  private readonly report: RoomReport;
  private readonly closing = new AbortController();

  constructor(
    private readonly connection: RoomConnection,
    notify: (message: string) => void,
  ) {
    const player = (this.player = new Player(connection.music));
    this.preview = new Preview(player);
    this.recorder = new Recorder((wav) =>
      wav
        ? download(`${connection.state.get()?.room.name}.wav`, wav)
        : notify(t('Nothing was played, so there is no recording.')),
    );
    this.midi = new MidiOutput(notify);
    this.sendMidiOf();
    player.played.subscribe((chunk) => this.recorder.add(chunk));
    this.report = new RoomReport(connection, player, () => ({
      to: this.practice ? 'elsewhere' : this.speaker.get(),
      isReduced: this.reducedTo !== undefined,
    }));
    connection.state.subscribe(() => this.followTeacher());
    this.speaker.subscribe(() => this.apply());
    player.troubled.subscribe((problem) => {
      if (problem.kind === 'load' || this.ownParts.includes(problem.part ?? '')) notify(say(problemInWords(problem)));
    });
    player.overloaded.subscribe(() => {
      const step = this.practice ? undefined : TOO_SLOW[this.speaker.get()];
      if (!step) return;
      this.reducedTo = step.next;
      this.speaker.set(step.next);
      notify(step.notice);
    });
    // After a reload the browser wants a tap before it makes a sound, and any tap will do.
    for (const type of ['click', 'keydown']) window.addEventListener(type, () => player.wake(), this.closing);
  }

  /** Whether a pupil may make sounds of their own: not while locked, or while the teacher wants their speaker off. */
  get mayPractise(): boolean {
    const state = this.connection.state.get();
    return (
      state !== undefined &&
      !isLocked(state) &&
      (state.you.role === 'teacher' || state.room.rules.pupilSpeaker !== 'off')
    );
  }

  /** Plays private practice in place of the room, or with no argument the room again. */
  hearPractice(practice?: Music): void {
    this.practice = practice;
    this.player.follow(practice ?? this.connection.music);
    this.sendMidiOf(practice);
    this.apply();
  }

  /** Wakes the speaker, and waits a while for the sounds that a program names. */
  async loadSoundsOf(source: string): Promise<void> {
    const needs = new NeedsCollector();
    needs.add(source, this.connection.samples.get());
    const { player } = this;
    player.wake();
    const settled = async (): Promise<void> => {
      await player.preload(needs.all);
      await player.state.until(({ phase }) => phase !== 'loading');
    };
    await Promise.race([settled(), new Promise((resolve) => setTimeout(resolve, LOADING_LIMIT_MS))]);
  }

  /** Plays ticks in place of all else, for setting the speaker's delay. It gives the function that ends them. */
  tick(): () => void {
    const stop = startMetronome(this.player);
    this.ticking = true;
    this.apply();
    return () => {
      stop();
      this.ticking = false;
      this.apply();
    };
  }

  close(): void {
    this.closing.abort();
    this.midi.close();
    this.player.close();
  }

  private sendMidiOf(practice?: Music): void {
    if (practice) return this.midi.follow(practice, () => true);
    this.midi.follow(this.connection.music, (part) => {
      const state = this.connection.state.get();
      return state !== undefined && ownPart(state)?.id === part;
    });
  }

  private get ownParts(): string[] {
    const state = this.connection.state.get();
    return state ? bandParts(state) : [];
  }

  /** When the teacher changes what pupils' speakers play, each follows. A pupil can then choose to hear less. */
  private followTeacher(): void {
    const state = this.connection.state.get();
    if (state?.you.role === 'pupil' && state.room.rules.pupilSpeaker !== this.roomsChoice) {
      this.roomsChoice = state.room.rules.pupilSpeaker;
      this.speaker.set(this.roomsChoice);
    }
    this.apply();
  }

  private apply(): void {
    if (this.reducedTo !== this.speaker.get()) this.reducedTo = undefined;
    this.report.loadNeeds();
    if (this.ticking) return this.player.setAudible([PREVIEW_PART]);
    const speaker = this.practice ? 'room' : this.speaker.get();
    const own = speaker === 'own' ? this.ownParts : [];
    this.player.setAudible(speaker === 'room' ? 'all' : [...own, PREVIEW_PART]);
  }
}
