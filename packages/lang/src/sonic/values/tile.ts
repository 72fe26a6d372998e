// Tiles and their notes, as a program holds them.
import { Tile, type Keyed } from '@tutti/tiles';
import { msg } from '@tutti/words';
import {
  Core,
  RClass,
  RObject,
  runtimeError,
  toFloat,
  isNumeric,
  type CallSite,
  type Value,
} from '../../ruby/index.ts';

export const TileClass = new RClass('Tile', Core.Object);
/** A length that is not known yet. It is a delay, so sums and multiples of it need no answer now. */
export const LengthClass = new RClass('Length', TileClass);

const NO_OPTS: Map<string, Value> = new Map();

/** Where a note was written, so that its line lights up as it plays. */
export interface Origin {
  site: CallSite;
  /** The services of the part that wrote it, which only stand for that part. */
  services: object;
}

/** What a note of a tile does. A `button` is silent, and one that is still `mixed` with the keys is left alone. */
export class Tone implements Keyed {
  private knownKey: string | undefined;

  constructor(
    readonly kind: 'note' | 'sample' | 'button' | 'mixed',
    /** A note's number, or a name. */
    readonly value: number | string,
    /** Only numbers, :names, true and false. */
    readonly opts = NO_OPTS,
    readonly origin?: Origin,
    /** The notes of its chord, which share the amp as they do in `play`. */
    readonly voices = 1,
  ) {}

  get key(): string {
    const shown = ([name, value]: [string, Value]): string =>
      `${name}=${isNumeric(value) ? toFloat(value) : JSON.stringify(value)}`;
    return (this.knownKey ??= [this.kind, this.value, ...[...this.opts].map(shown).sort()].join(' '));
  }
}

export type Notes = Tile<Tone>;

/** Roughly what a note or a sum takes up, beyond what the census counts for any object. */
const NOTE_BYTES = 120;

/** Stands for a tile's notes in the count of a part's memory. Sums share their terms, as the tiles do. */
export class NoteFootprint extends RObject {
  constructor(
    private readonly notes: number,
    private readonly terms: readonly NoteFootprint[] = [],
  ) {
    super();
  }

  get cls(): RClass {
    return Core.Object;
  }

  override get extraBytes(): number {
    return NOTE_BYTES * this.notes;
  }

  override contents(): readonly Value[] {
    return this.terms;
  }
}

export const isLive = (notes: Notes): boolean => notes.mostNotes === Infinity || !notes.duration.known;

export class RTile extends RObject {
  constructor(
    private held: Notes | undefined,
    readonly weight?: NoteFootprint,
    /** For a live tile, the operations that each press has to go through. */
    readonly operations = 0,
    readonly cls: RClass = TileClass,
  ) {
    super();
    this.frozen = true;
  }

  static delay(...[duration]: Parameters<typeof Tile.delay>): RTile {
    return new RTile(Tile.delay(duration));
  }

  get notes(): Notes {
    if (this.held) return this.held;
    throw runtimeError(
      msg(
        'The input can only be used in the live_tiles block itself. In an inner block, use the value between its | bars |.',
      ),
      { code: 'stale-input' },
    );
  }

  /** Whether it depends on what is still to be played. */
  get isLive(): boolean {
    return !this.held || isLive(this.held);
  }

  /** Lets go of live input, which would otherwise stay in memory for as long as any variable or block kept it. */
  expire(): void {
    this.held = undefined;
  }

  override contents(): readonly Value[] {
    return this.weight ? [this.weight] : [];
  }
}
