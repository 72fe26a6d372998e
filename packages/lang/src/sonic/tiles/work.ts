// What all work on tiles shares: reading values, charging for notes, and calling a program's blocks.
import { Fraction } from '@tutti/time';
import type { Duration } from '@tutti/tiles';
import { msg, sentences } from '@tutti/words';
import {
  addToBurst,
  argumentError,
  callAt,
  Core,
  isNumeric,
  kindOf,
  LimitError,
  RubyError,
  toFloat,
  typeError,
  type CallSite,
  type RClass,
  type RProc,
  type Value,
} from '../../ruby/index.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import { beginWarp, toBeats } from '../base/waiting.ts';
import { cannotWait, inPlainWords, placedAt } from './errors.ts';
import { isLive, LengthClass, RTile, TileClass, NoteFootprint, type Notes } from '../values/tile.ts';

const TILE_LIMITS = {
  /** In a tile that is played. */
  played: 200_000,
  /** In a tile that is changed note by note, or compared. */
  changed: 20_000,
  /** In the making of one live tile. */
  operations: 500,
} as const;

export const OPERATION_STEPS = 100;
const NOTE_STEPS = 300;
const SMALL = 2n ** 53n;

/** The call that is working on tiles just now, for each part. A block on a live tile runs long after its own call. */
const working = new WeakMap<object, { call: SonicCall; made: RTile[] | undefined }>();

/** Runs work that may read tiles. The live tiles that it makes are added to `made`. */
export function withTiles<T>(call: SonicCall, work: () => T, made?: RTile[]): T {
  const { runtime } = call;
  const outer = working.get(runtime);
  working.set(runtime, { call, made: made ?? outer?.made });
  try {
    return work();
  } catch (error) {
    throw inPlainWords(error);
  } finally {
    if (outer) working.set(runtime, outer);
    else working.delete(runtime);
  }
}

/** Exact fractions grow when many odd lengths meet, and work on them grows faster. */
function stepsForSize(fraction: Fraction | undefined): number {
  if (!fraction || (fraction.denominator < SMALL && Math.abs(fraction.value) < 1e15)) return 0;
  const bits = 4 * Math.max(fraction.numerator.toString(16).length, fraction.denominator.toString(16).length);
  return 3 * bits + bits ** 2 / 200;
}

export function checkCount(notes: Notes, limit: 'played' | 'changed'): void {
  if (notes.mostNotes <= TILE_LIMITS[limit]) return;
  const most = TILE_LIMITS[limit];
  throw new LimitError(
    'notes',
    limit === 'played'
      ? msg('This tile has too many notes to be played in one go (the limit is {most, number}).', { most })
      : msg('This tile has too many notes to be changed in one go (the limit is {most, number}).', { most }),
  );
}

/** Call it before going through a tile's notes. Live notes are paid for as they come. */
export function chargeNotes(call: SonicCall, notes: Notes): void {
  if (notes.mostNotes === Infinity || notes.mostNotes === 0) return;
  checkCount(notes, 'changed');
  call.spend(notes.mostNotes * NOTE_STEPS);
  const length = notes.duration.known ?? Fraction.ZERO;
  const first = isLive(notes) ? undefined : firstNoteSize(notes);
  call.spend(notes.mostNotes * (stepsForSize(length) + (first ?? 0)));
}

function firstNoteSize(notes: Notes): number | undefined {
  try {
    const first = notes.notes().next().value;
    return stepsForSize(first?.start) + stepsForSize(first?.length);
  } catch {
    // A note that is still held has no length to measure.
    return undefined;
  }
}

/** Wraps the result of an operation. With `shares`, it holds its operands' own notes and not copies. */
export function made(call: SonicCall, notes: Notes, operands: readonly RTile[], shares = false): RTile {
  call.spend(OPERATION_STEPS + stepsForSize(notes.duration.known));
  const isLength = notes.mostNotes === 0 && operands.some(({ cls }) => cls === LengthClass);
  if (isLength || isLive(notes)) {
    const operations = operands.reduce((sum, operand) => sum + operand.operations, 1);
    if (operations > TILE_LIMITS.operations) {
      const most = TILE_LIMITS.operations;
      throw new LimitError(
        'live-tile',
        msg('This does too many things to each live note (the limit is {most, number}).', { most }),
      );
    }
    return liveTile(call, notes, operations, isLength ? LengthClass : TileClass);
  }
  const terms = shares ? operands.flatMap(({ weight }) => weight ?? []) : [];
  const weight = shares && terms.length < 2 ? terms[0] : new NoteFootprint(shares ? 0 : notes.mostNotes, terms);
  const tile = new RTile(notes, weight);
  call.host.services.seeTile?.(call.host, call.site, notes);
  return tile;
}

export function liveTile(call: SonicCall, notes: Notes, operations: number, cls: RClass = TileClass): RTile {
  const tile = new RTile(notes, undefined, operations, cls);
  working.get(call.runtime)?.made?.push(tile);
  return tile;
}

function finiteBeats(call: SonicCall, value: Value): Fraction {
  if (isNumeric(value) && !Number.isFinite(toFloat(value)))
    throw argumentError(
      msg('A tile needs an ordinary number of beats, not {value}.', { value: String(toFloat(value)) }),
    );
  return toBeats(call, value);
}

/** A number of beats, or the length of a live note. */
export function toDuration(call: SonicCall, value: Value): Duration | Fraction {
  if (value instanceof RTile && value.cls === LengthClass) return value.notes.duration;
  if (isNumeric(value)) return finiteBeats(call, value);
  const hint = value instanceof RTile && msg('Are some (brackets) missing, as in tile(:c4, 2) + tile(:e4)?');
  throw typeError(
    sentences(msg('{name} needs a number of beats here, not {kind}.', { name: call.name, kind: kindOf(value) }), hint),
  );
}

/** A number is a delay. */
export function toTile(call: SonicCall, value: Value): RTile {
  if (value instanceof RTile) return value;
  if (isNumeric(value)) return RTile.delay(finiteBeats(call, value));
  const hint = typeof value === 'string' && msg('To make it one, write tile(:{name}).', { name: value.slice(0, 40) });
  throw typeError(
    sentences(msg('{name} needs a tile or a number here, not {kind}.', { name: call.name, kind: kindOf(value) }), hint),
    { code: 'not-a-tile' },
  );
}

/** What the last line of a block gave. */
export function blockTile(call: SonicCall, site: CallSite, value: Value): RTile {
  if (value instanceof RTile || isNumeric(value)) return toTile(call, value);
  const message = msg('The last line in the block of {name} must be a tile, but it gives {kind}.', {
    name: site.name,
    kind: kindOf(value),
  });
  const hint = value === null && msg('Leave out play_tile: the tile is played for you.');
  throw placedAt(site, typeError(sentences(message, hint), { code: 'not-a-tile' }));
}

/** What `stop` throws while a tile is being made, so that the notes before it can still be played. */
export class Stopped extends RubyError {
  constructor() {
    super(Core.Exception, msg('stop cannot be used in the middle of making a tile.'), { code: 'stop-in-tile' });
  }
}

/** Moves a thread to where a tile will sound. Nothing waits there, not even `get`. Gives the way back. */
export function beginComposing(host: SonicThread, beats: Fraction): () => void {
  const { onStop } = host;
  const endWarp = beginWarp(host, beats);
  host.onStop = () => new Stopped();
  return () => {
    host.onStop = onStop;
    endWarp();
  };
}

/** Calls a block at once, on whichever thread is working on tiles. */
export function callBlock(call: SonicCall, site: CallSite, block: RProc, args: Value[]): Value {
  const { host } = call;
  const end = beginComposing(host, Fraction.ZERO);
  const { time } = host;
  try {
    call.spend(OPERATION_STEPS);
    const result = call.invokeNow(block, ...args.slice(0, block.arity < 0 ? 1 : block.arity));
    if (!host.time.equals(time)) throw placedAt(site, cannotWait(site.name));
    return result;
  } finally {
    end();
  }
}

/** Turns a call's block into a function that may be called now, or later as live notes come. */
export function deferred<Args extends unknown[], Result>(
  { runtime, site, name }: SonicCall,
  use: (call: SonicCall, ...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    const { call } = working.get(runtime)!;
    const { steps } = runtime;
    try {
      const result = use(callAt(call, site, name), ...args);
      addToBurst(call, runtime.steps - steps);
      return result;
    } catch (error) {
      throw placedAt(site, inPlainWords(error));
    }
  };
}
