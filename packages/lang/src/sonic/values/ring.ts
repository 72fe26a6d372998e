import { msg } from '@tutti/words';
import {
  Core,
  float,
  kindOf,
  param,
  RArray,
  RClass,
  RObject,
  typeError,
  type Call,
  type Param,
  type Value,
} from '../../ruby/index.ts';

export const VectorClass = new RClass('SonicPi::Core::SPVector', Core.Object, [Core.Enumerable]);
export const RingClass = new RClass('SonicPi::Core::RingVector', VectorClass);
export const RampClass = new RClass('SonicPi::Core::RampVector', VectorClass);
export const NoteListClass = new RClass('SonicPi::WrappingArray', Core.Array);

const CLASSES = { ring: RingClass, ramp: RampClass, vector: VectorClass };

/** Past its ends a ring goes round, a ramp stays put and a vector gives nil. */
export type RingKind = keyof typeof CLASSES;

/** A list that never changes. */
export class Ring extends RObject {
  constructor(
    readonly items: readonly Value[],
    readonly kind: RingKind = 'ring',
    /** A chord or scale as it was made prints its name: `Chord :A :minor`. */
    readonly title?: string,
  ) {
    super();
  }
  get cls(): RClass {
    return CLASSES[this.kind];
  }
  override contents(): readonly Value[] {
    return this.items;
  }
  override elements(): readonly Value[] {
    return this.items;
  }
  override unpacked(): readonly Value[] {
    return this.items;
  }
  override keyParts(): readonly Value[] {
    return this.items;
  }

  at(index: number): Value {
    const { items, kind } = this;
    if (kind === 'ring') return itemAround(items, index);
    const whole = Math.trunc(index);
    return (kind === 'ramp' ? items[Math.max(0, Math.min(whole, items.length - 1))] : items.at(whole)) ?? null;
  }
}

/** What `to_a` makes of a chord or scale: an Array that still prints its name and goes round. */
export class NoteList extends RArray {
  constructor(
    items: Value[],
    readonly title: string,
  ) {
    super(items);
  }
  override get cls(): RClass {
    return NoteListClass;
  }
}

export function itemAround(items: readonly Value[], index: number): Value {
  const place = index % items.length;
  return items[Math.floor(place < 0 ? place + items.length : place)] ?? null;
}

/** What making one item of a ring costs. */
const ITEM_STEPS = 8;

/** Checked and charged, like `call.array`. */
export function makeRing(call: Call, items: Value[], kind?: RingKind): Ring {
  call.spend(40 + ITEM_STEPS * items.length);
  return new Ring(call.array(items).items, kind);
}

/** The items of an Array, ring, ramp or vector. */
export const listItems = (value: Value | undefined): readonly Value[] | undefined =>
  value instanceof RArray || value instanceof Ring ? value.items : undefined;

export function requireList(call: Call, value: Value): readonly Value[] {
  const items = listItems(value);
  if (items) return items;
  throw typeError(msg('{name} needs a list or a ring here, not {kind}.', { name: call.name, kind: kindOf(value) }));
}

export const list = (name: string): Param<readonly Value[]> => param(name, msg('a list or a ring'), listItems);

/** An Integer when it is whole, and a Float otherwise. */
export const plainNumber = (value: number): Value => (Number.isSafeInteger(value) ? value + 0 : float(value));

export function repeated(call: Call, items: readonly Value[], times: number): Value[] {
  const length = items.length * Math.max(0, Math.trunc(times));
  call.reserve(length);
  return Array.from({ length }, (_, index) => items[index % items.length]!);
}

/** Each item several times before the next. */
export function stretched(call: Call, items: readonly Value[], times: number): Value[] {
  const each = Math.max(0, Math.trunc(times));
  call.reserve(items.length * each);
  return Array.from({ length: items.length * each }, (_, index) => items[Math.floor(index / each)]!);
}
