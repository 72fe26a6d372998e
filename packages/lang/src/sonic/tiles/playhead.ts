// Plays written tiles on a thread, a note at a time.
import { Fraction } from '@tutti/time';
import type { Note } from '@tutti/tiles';
import { msg } from '@tutti/words';
import { NativeProc, runtimeError, type CallSite, type Steps } from '../../ruby/index.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { Settings } from '../base/settings.ts';
import { sleeping } from '../base/waiting.ts';
import { inPlainWords, placedAt } from './errors.ts';
import { sound } from './sound.ts';
import type { RTile, Tone } from '../values/tile.ts';
import { checkCount } from './work.ts';

/** Finding a long sum's first note takes this many steps for each of its notes. */
const SORTING_STEPS = 50;

/** A tile's notes that are still to be played, with its input mark at `mark`. */
export class Track {
  private readonly rest: Iterator<Note<Tone>, void>;
  private note: Note<Tone> | undefined;

  constructor(
    call: SonicCall,
    readonly site: CallSite,
    readonly tile: RTile,
    readonly mark: Fraction,
    /** What its notes are played with, if not the thread's own settings. */
    readonly settings?: Settings,
  ) {
    if (tile.isLive) {
      const message = msg('Live notes cannot be played here. Make them the last line of their live_tiles block.');
      throw placedAt(site, runtimeError(message, { code: 'live-tile' }));
    }
    checkCount(tile.notes, 'played');
    call.spend(tile.notes.mostNotes * SORTING_STEPS);
    this.rest = tile.notes.notes();
    this.take();
  }

  /** Where its next note starts. */
  get next(): Fraction | undefined {
    return this.note?.start.plus(this.mark);
  }

  get end(): Fraction {
    return this.mark.plus(this.tile.notes.duration.exact());
  }

  take(): Note<Tone> | undefined {
    const { note } = this;
    try {
      this.note = this.rest.next().value ?? undefined;
    } catch (error) {
      throw placedAt(this.site, inPlainWords(error));
    }
    return note;
  }
}

/** A thread's place among some tracks, in beats. */
export class Playhead {
  constructor(
    public position: Fraction,
    public tracks: Track[],
    private readonly site: CallSite,
  ) {}

  /** Plays the notes that start before `end`, and waits for it. Without an end, it plays them all. */
  *playUntil(call: SonicCall, end?: Fraction): Steps<void> {
    for (;;) {
      this.tracks = this.tracks.filter(({ next }) => next);
      const track = this.tracks.reduce<Track | undefined>(
        (first, other) => (first && first.next!.compare(other.next!) <= 0 ? first : other),
        undefined,
      );
      if (!track || (end && track.next!.compare(end) >= 0)) break;
      yield* this.moveTo(call, track.next!);
      playNext(call, track);
    }
    if (end) yield* this.moveTo(call, end);
  }

  /** Hands the notes that are left to a thread of their own. */
  ringOn(call: SonicCall): void {
    const { site, position } = this;
    const tracks = this.tracks.filter(({ next }) => next);
    if (tracks.length === 0) return;
    const body = new NativeProc(
      function* (inner) {
        yield* new Playhead(position, tracks, site).playUntil(inner as SonicCall);
        return null;
      },
      tracks.map(({ tile }) => tile),
    );
    call.host.services.threads.start(call.host, { site, body });
  }

  private *moveTo({ host }: SonicCall, position: Fraction): Steps<void> {
    if (position.compare(this.position) <= 0) return;
    yield* sleeping(host, this.site, position.minus(this.position));
    this.position = position;
  }
}

function playNext(call: SonicCall, track: Track): void {
  const { host } = call;
  const { value, length } = track.take()!;
  const own = host.settings;
  host.settings = track.settings ?? own;
  try {
    sound(call, track.site, value, length.value);
  } finally {
    host.settings = own;
  }
}

/** Starts with the first note or the input mark, and returns at the output mark. */
export function* playTile(call: SonicCall, tile: RTile): Steps {
  const track = new Track(call, call.site, tile, Fraction.ZERO);
  call.host.services.seeTile?.(call.host, call.site, tile.notes);
  const playhead = new Playhead(Fraction.ZERO.min(track.next ?? Fraction.ZERO), [track], call.site);
  yield* playhead.playUntil(call, track.end);
  playhead.ringOn(call);
  return null;
}
