// Tiles, as far as time goes: a duration, and where the notes start.
import { float, type Value } from '@tutti/lang';
import { Fraction } from '@tutti/time';
import { onRanges, OPERATIONS } from './ranges.ts';
import { Abstract, between, itemsOf, lift, nameOf, numberOf, optionsOf, rangeOf, UNKNOWN, Vague } from './values.ts';

export interface TileNote {
  start: number;
  /** A note, a sample's name, or something that may be a rest. */
  value: Value;
  length: Value;
}

const MOST_NOTES = 512;

export class AbstractTile extends Abstract {
  readonly notes: readonly TileNote[] | undefined;

  constructor(
    readonly duration: Value,
    /** Undefined if their places are not fixed. */
    notes: readonly TileNote[] | undefined,
    /** No note starts before its input mark. */
    readonly isForward = notes?.every(({ start }) => start >= 0) ?? false,
  ) {
    super();
    this.notes = notes && notes.length <= MOST_NOTES ? notes : undefined;
  }

  override keyParts(): readonly Value[] {
    return [this.duration, this.isForward, this.notes?.length ?? null, this.pickUp];
  }

  /** The beats by which its first note comes before its input mark. */
  get pickUp(): Value {
    if (this.isForward || !this.notes) return this.isForward ? 0 : between(0, Infinity, 'float');
    const lead = (notes: readonly TileNote[]): number => Math.max(0, ...notes.map(({ start }) => -start));
    return between(lead(this.notes.filter(({ value }) => !mayRest(value))), lead(this.notes), 'float');
  }
}

const isRest = (value: Value): boolean => value === null || nameOf(value) === 'r' || nameOf(value) === 'rest';

const mayRest = (value: Value): boolean => value === UNKNOWN || optionsOf(value).some(isRest);

/** Lengths of tiles are exact fractions, so a sum of thirds is whole again. */
export const arithmetic = (a: Value, operator: '+' | '-' | '*' | '/', b: Value): Value =>
  lift([a, b], ([left = null, right = null]) => {
    const [x, y] = [numberOf(left), numberOf(right)];
    if (x === undefined || y === undefined)
      return onRanges(onRanges(left, 'to_f', []) ?? UNKNOWN, operator, [right]) ?? UNKNOWN;
    const result = OPERATIONS.get(operator)!(x, y);
    return Number.isFinite(result) ? float(Fraction.from(result).value) : UNKNOWN;
  });

const ANY_TILE = new AbstractTile(UNKNOWN, undefined);

export function asTile(value: Value): AbstractTile {
  if (value instanceof AbstractTile) return value;
  return rangeOf(value) ? new AbstractTile(value, []) : ANY_TILE;
}

export function noteTile(value: Value, length: Value): AbstractTile {
  const notes = (itemsOf(value) ?? [value])
    .filter((note) => !isRest(note))
    .map((note) => ({ start: 0, value: note, length }));
  return new AbstractTile(length, notes);
}

function moved(tile: AbstractTile, by: Value, duration: Value): AbstractTile {
  const shift = numberOf(by);
  if (tile.notes?.length === 0) return new AbstractTile(duration, []);
  if (shift === undefined || !tile.notes)
    return new AbstractTile(duration, undefined, tile.isForward && (rangeOf(by)?.min ?? -1) >= 0);
  return new AbstractTile(
    duration,
    tile.notes.map((note) => ({ ...note, start: Math.round((note.start + shift) * 1e12) / 1e12 })),
  );
}

const together = (a: AbstractTile, b: AbstractTile, duration: Value): AbstractTile =>
  new AbstractTile(duration, a.notes && b.notes && [...a.notes, ...b.notes], a.isForward && b.isForward);

export const sum = (a: AbstractTile, b: AbstractTile): AbstractTile =>
  together(a, moved(b, a.duration, 0), arithmetic(a.duration, '+', b.duration));

function negated(tile: AbstractTile): AbstractTile {
  const duration = arithmetic(0, '-', tile.duration);
  return moved(tile, duration, duration);
}

export const reset = (tile: AbstractTile): AbstractTile => moved(tile, 0, 0);
export const coreset = (tile: AbstractTile): AbstractTile => moved(tile, arithmetic(0, '-', tile.duration), 0);

function stretched(tile: AbstractTile, factor: Value): AbstractTile {
  const duration = arithmetic(tile.duration, '*', factor);
  const by = numberOf(factor);
  if (tile.notes?.length === 0) return new AbstractTile(duration, []);
  if (by !== undefined && by < 0) return negated(stretched(tile, float(-by)));
  if (by === undefined || !tile.notes)
    return new AbstractTile(duration, undefined, tile.isForward && (rangeOf(factor)?.min ?? -1) >= 0);
  return new AbstractTile(
    duration,
    tile.notes.map(({ start, value, length }) => ({
      start: start * by,
      value,
      length: arithmetic(length, '*', factor),
    })),
  );
}

const product = (a: AbstractTile, b: AbstractTile): AbstractTile =>
  together(stretched(a, b.duration), stretched(b, a.duration), arithmetic(a.duration, '*', b.duration));

/** Puts a tile in the place of each note. */
export function replaceNotes(tile: AbstractTile, replace: (note: TileNote) => AbstractTile): AbstractTile {
  const parts = tile.notes?.map((note) => moved(replace(note), float(note.start), 0));
  return (
    parts?.reduce((all, part) => together(all, part, tile.duration), new AbstractTile(tile.duration, [])) ??
    new AbstractTile(tile.duration, undefined)
  );
}

/** A method without a block, of which the receiver or the argument is a tile. */
export function onTiles(receiver: Value, name: string, [argument = null]: readonly Value[]): Value {
  const [a, b] = [asTile(receiver), asTile(argument)];
  switch (name) {
    case '+':
      return sum(a, b);
    case '-':
      return sum(a, negated(b));
    case '-@':
      return negated(a);
    case '*':
      return product(a, b);
    case '/':
      return b.notes?.length === 0
        ? stretched(a, arithmetic(1, '/', b.duration))
        : new AbstractTile(arithmetic(a.duration, '/', b.duration), undefined);
    case 'fork':
      return sum(reset(a), b);
    case 'join':
      return sum(a, coreset(b));
    case 'stretch':
      return stretched(a, argument);
    case 'repeat':
      return typeof argument === 'number' && argument <= 64
        ? new Array<AbstractTile>(Math.max(0, argument)).fill(a).reduce(sum, asTile(0))
        : new AbstractTile(
            arithmetic(a.duration, '*', argument),
            undefined,
            a.isForward && (rangeOf(a.duration)?.min ?? -1) >= 0,
          );
    case 'take': {
      const end = numberOf(argument);
      return new AbstractTile(
        argument,
        end === undefined || !a.isForward ? undefined : a.notes?.filter(({ start }) => start < end),
        a.isForward,
      );
    }
    case 'drop':
      return new AbstractTile(arithmetic(a.duration, '-', argument), undefined, a.isForward);
    case 'duration':
      return a.duration instanceof Vague ? a.duration : arithmetic(a.duration, '+', 0);
    case 'keys':
    case 'button':
      return new AbstractTile(a.duration, undefined, a.isForward);
    case '+@':
    case 'dup':
    case 'clone':
    case 'with':
      return a;
    default:
      return UNKNOWN;
  }
}
