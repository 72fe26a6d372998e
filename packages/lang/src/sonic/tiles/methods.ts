// The operators and methods of tiles.
import { Duration, Tile } from '@tutti/tiles';
import { msg } from '@tutti/words';
import {
  argumentError,
  float,
  isNumeric,
  isTruthy,
  MethodSend,
  methods,
  nameOf,
  requireBlock,
  typeError,
  type MethodTable,
  type NativeFunction,
  type Outcome,
  type Value,
} from '../../ruby/index.ts';
import { requireNumber } from '../base/opts.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import { hasNoDuration } from './errors.ts';
import { together, toneOpts, tonesOf, valueOf } from './tones.ts';
import { LengthClass, RTile, TileClass, Tone, type Notes } from '../values/tile.ts';
import {
  blockTile,
  callBlock,
  chargeNotes,
  deferred,
  liveTile,
  made,
  OPERATION_STEPS,
  toDuration,
  toTile,
  withTiles,
} from './work.ts';

type Method = NativeFunction<RTile, SonicThread>;
type Combine = (a: Notes, b: Notes, call: SonicCall) => Notes;

/** An operation that takes constant time, and shares its operands' notes. */
const joining =
  (combine: Combine): Method =>
  (call, self, value) => {
    const other = toTile(call, value);
    return withTiles(call, () => made(call, combine(self.notes, other.notes, call), [self, other], true));
  };

/** An operation that goes through every note. */
function remade(call: SonicCall, operands: RTile[], change: (...notes: Notes[]) => Notes): RTile {
  return withTiles(call, () => {
    const notes = operands.map((operand) => operand.notes);
    for (const each of notes) chargeNotes(call, each);
    return made(call, change(...notes), operands);
  });
}

function compared(call: SonicCall, self: RTile, value: Value, holds: (a: Notes, b: Notes) => boolean): boolean {
  const other = toTile(call, value);
  return withTiles(call, () => {
    for (const { notes } of [self, other]) chargeNotes(call, notes);
    return holds(self.notes, other.notes);
  });
}

function divided(a: Notes, b: Notes): Notes {
  if (b.duration.known?.sign === 0) throw hasNoDuration();
  return a.over(b);
}

/** What a note becomes, for `eachNote`. Buttons that are still mixed in with the keys stay as they are. */
function replacer(
  call: SonicCall,
  replace: (call: SonicCall, note: Notes, tone: Tone) => Notes,
): (note: Notes, tone: Tone) => Notes {
  const change = deferred(call, replace);
  return (note, tone) => (tone.kind === 'mixed' ? note : change(note, tone));
}

function replaced(call: SonicCall, self: RTile, replace: Parameters<typeof replacer>[1]): RTile {
  const change = replacer(call, replace);
  return remade(call, [self], (notes) => notes.eachNote(change));
}

/** A tile for a block. The editor draws only what a program's own calls make. */
const handed = (notes: Notes): RTile => new RTile(notes);

function describe({ notes, isLive }: RTile): string {
  // eslint-disable-next-line lingui/no-unlocalized-strings -- what a program prints
  if (isLive) return '(live tile)';
  const beats = Number(notes.duration.exact().value.toPrecision(6));
  const count = [...notes.notes()].length;
  // eslint-disable-next-line lingui/no-unlocalized-strings -- what a program prints
  return `(tile of ${count} ${count === 1 ? 'note' : 'notes'}, ${beats} ${beats === 1 ? 'beat' : 'beats'})`;
}

const isKey = ({ kind }: Tone): boolean => kind === 'note' || kind === 'sample';
const isButton =
  (name: string) =>
  (tone: Tone): boolean =>
    !isKey(tone) && tone.value === name;
const unmixed = ({ value }: Tone): Tone => new Tone('button', value);

const tileMethods = methods<RTile, SonicThread>(TileClass, {
  '+': joining((a, b) => a.plus(b)),
  '-': joining((a, b) => a.minus(b)),
  fork: joining((a, b) => a.fork(b)),
  join: joining((a, b) => a.join(b)),
  '-@': (call, self) => withTiles(call, () => made(call, self.notes.negated(), [self], true)),
  '+@': (_, self) => self,
  '*': (call, self, other) => remade(call, [self, toTile(call, other)], (a, b) => a.times(b)),
  '/': (call, self, other) => remade(call, [self, toTile(call, other)], divided),
  coerce: (call, self, other) => call.array([toTile(call, other), self]),
  '==': (call, self, other) =>
    (other instanceof RTile || isNumeric(other)) && compared(call, self, other, (a, b) => a.equals(b)),
  '<=': (call, self, other) => compared(call, self, other, (a, b) => a.isBelow(b)),
  '>=': (call, self, other) => compared(call, self, other, (a, b) => b.isBelow(a)),
  'dup clone': (_, self) => self,

  duration: (call, self) => {
    const { duration } = self.notes;
    return duration.known ? float(duration.known.value) : liveTile(call, Tile.delay(duration), 1, LengthClass);
  },
  stretch: (call, self, factor) => remade(call, [self], (notes) => notes.stretch(toDuration(call, factor))),
  take: (call, self, beats) => remade(call, [self], (notes) => notes.take(toDuration(call, beats))),
  drop: (call, self, beats) => remade(call, [self], (notes) => notes.drop(toDuration(call, beats))),
  repeat: (call, self, times) => {
    const count = requireNumber(call, times);
    if (count < 0 || !Number.isInteger(count))
      throw argumentError(msg('repeat needs a whole number, not {count}.', { count }));
    call.spend(count * 2 * OPERATION_STEPS);
    const copies = Array.from({ length: count }, () => self);
    return withTiles(call, () => made(call, Tile.sum(copies.map(({ notes }) => notes)), copies, true));
  },

  map: (call, self) => {
    const block = requireBlock(call);
    return replaced(call, self, (inner, note, tone) => {
      const value = callBlock(inner, inner.site, block, [valueOf(tone)]);
      if (value instanceof RTile)
        throw typeError(msg('The block of map gives a note, such as 60. To give a whole tile, use each_note.'));
      return together(tonesOf(inner, value, tone.opts, tone.origin, tone.voices), note.duration);
    });
  },
  select: (call, self) => {
    const block = requireBlock(call);
    return replaced(call, self, (inner, note, tone) =>
      isTruthy(callBlock(inner, inner.site, block, [valueOf(tone)])) ? note : Tile.ZERO,
    );
  },
  'with (1..)': (call, self, ...args) => {
    const added = toneOpts(call, args);
    return replaced(call, self, (_, note, { kind, value, opts, origin, voices }) =>
      together([new Tone(kind, value, new Map([...opts, ...added]), origin, voices)], note.duration),
    );
  },
  each_note: (call, self) => {
    const block = requireBlock(call);
    return replaced(call, self, (inner, note, tone) => {
      const { notes } = blockTile(
        inner,
        inner.site,
        callBlock(inner, inner.site, block, [handed(note), valueOf(tone)]),
      );
      chargeNotes(inner, notes);
      return notes;
    });
  },
  during: (call, self, spans) => {
    const block = requireBlock(call);
    const change = deferred(call, (inner, part: Notes, span: Tone) => {
      chargeNotes(inner, part);
      const { notes } = blockTile(
        inner,
        inner.site,
        callBlock(inner, inner.site, block, [handed(part), valueOf(span)]),
      );
      chargeNotes(inner, notes);
      return notes;
    });
    return remade(call, [self, toTile(call, spans)], (notes, windows) => notes.during(windows, change));
  },

  keys: (call, self) => remade(call, [self], (notes) => notes.filter(isKey)),
  button: (call, self, button) => {
    const name = nameOf(button);
    if (name === undefined) throw typeError(msg('button needs the name of a button: :a, :b, :c or :d.'));
    const wanted = isButton(name);
    return remade(call, [self], (notes) => notes.filter(wanted).map(unmixed));
  },

  notes: (call, self) =>
    withTiles(call, () => {
      chargeNotes(call, self.notes);
      return call.array(
        Array.from(self.notes.notes(), ({ start, length, value }) =>
          call.array([float(start.value), float(length.value), valueOf(value)]),
        ),
      );
    }),
  'inspect to_s': (call, self) =>
    withTiles(call, () => {
      if (!self.isLive) chargeNotes(call, self.notes);
      return call.string(describe(self));
    }),
});

const comparison =
  (holds: (sign: number) => boolean): Method =>
  (call, self, other) =>
    withTiles(call, () => holds(self.notes.duration.minus(Duration.of(toDuration(call, other))).sign()));

/** Anything else that a number can do needs the value itself. */
const asNumber = (call: SonicCall, self: RTile, ...args: Value[]): Outcome =>
  new MethodSend(float(withTiles(call, () => self.notes.duration.exact().value)), call.name, args, call.block);

const lengthMethods = methods<RTile, SonicThread>(LengthClass, {
  '<': comparison((sign) => sign < 0),
  '<=': comparison((sign) => sign <= 0),
  '>': comparison((sign) => sign > 0),
  '>=': comparison((sign) => sign >= 0),
  coerce: (call, self, other) => call.array([new RTile(toTile(call, other).notes, undefined, 0, LengthClass), self]),
  'to_f to_i to_r round floor ceil abs clamp min max times between? zero? % ** (0..)': asNumber,
  // eslint-disable-next-line lingui/no-unlocalized-strings -- what a program prints
  'inspect to_s': (call) => call.string('(a length that is not known yet)'),
});

export const tileTables: MethodTable[] = [tileMethods, lengthMethods];
