// Reads a queue list in order of time, without comparing durations that are not known yet.
//
// A list is an expression of shifts and merges. Opening it at a time takes merges apart, gives out the values that
// start then, and puts each shifted part aside: on a timeline if its start is known, and among the undated if not. An
// undated part still has a lower bound, which rises as time passes with no input. The earliest dated part is opened
// once no undated one can come before it.
import { Fraction } from '@tutti/time';
import { phrase } from '../phrase.ts';
import type { Future } from '../values/causality.ts';
import { Duration, earlier, type Forecasts } from '../values/duration.ts';
import { keyOf } from '../values/key.ts';
import { empty, thaw, type Atom, type QList } from './list.ts';
import { Timeline } from './timeline.ts';

export interface Bundle<V> {
  time: Fraction;
  atoms: readonly Atom<V>[];
}

export const atomKey = ({ length, value }: Atom<unknown>): string => `${length.key} ${keyOf(value)}`;

const asSet = <V>(atoms: Atom<V>[]): Atom<V>[] =>
  atoms.length < 2 ? atoms : [...new Map(atoms.map((atom) => [atomKey(atom), atom])).values()];

/** Reads a list's expression in order of time. It holds the parts that have not begun, and thaws none early. */
export class Frontier<V> {
  /** Every bundle up to this time has been given out. */
  reached = Fraction.ZERO;
  private readonly dated = new Timeline<QList<V>>();
  private undated: { time: Duration; list: QList<V> }[] = [];

  get isOver(): boolean {
    return !this.dated.firstTime && this.undated.length === 0;
  }

  /** Opens the parts that begin at `time`, and gives the values that start then. */
  open(time: Fraction, parts: QList<V>[]): Atom<V>[] {
    const atoms: Atom<V>[] = [];
    // `x - x + x` holds x twice at the same time, and doing that over and over must not cost twice as much each time.
    const seen = new Set<QList<V>>();
    const place = (by: Duration, list: QList<V>): void => {
      const now = by.within(Fraction.ZERO);
      if (now?.sign === -1) throw new RangeError(phrase('The shift of a queue list cannot be negative.'));
      if (now) parts.push(list);
      else this.postpone(by.plus(Duration.of(time)), list);
    };
    for (let list; (list = parts.pop());) {
      if (list.kind === 'merge' && seen.size === seen.add(list).size) continue;
      if (list.kind === 'merge') parts.push(list.second, list.first);
      else if (list.kind === 'shift') place(list.by, list.list);
      else if (list.kind === 'frozen') parts.push(thaw(list));
      else for (const atom of list.kind === 'atoms' ? list.atoms : list.head.atoms) atoms.push(atom);
      if (list.kind === 'head') place(list.head.gap, list.head.tail);
    }
    this.reached = time;
    return asSet(atoms);
  }

  /** The next bundle, if it is certain and no later than `horizon`. Only a settled list may do without a horizon. */
  next(horizon?: Fraction): Bundle<V> | undefined {
    for (;;) {
      const certainUntil = this.dateParts(earlier(this.dated.firstTime, horizon));
      const time = this.dated.firstTime;
      if (!time || time.compare(certainUntil!) > 0) {
        this.reached = this.reached.max(certainUntil ?? this.reached);
        return undefined;
      }
      const atoms = this.open(time, this.dated.takeFirst());
      if (atoms.length > 0) return { time, atoms };
    }
  }

  /** When something may next begin if no more input comes. */
  unprompted(forecasts: Forecasts): Fraction | undefined {
    return this.undated.reduce((first, { time }) => earlier(first, time.unprompted(forecasts)), this.dated.firstTime);
  }

  waitsFor(): Future {
    const times = this.undated.map(({ time }) => time).filter((time) => !time.known && !time.isTop);
    return times.reduce((a, b) => (b.least.compare(a.least) < 0 ? b : a)).waitsFor();
  }

  private postpone(when: Duration, list: QList<V>): void {
    const time = when.current;
    const { known } = time;
    if (list === empty || time.isTop) return;
    if (known) this.dated.add(known, list);
    else this.undated.push({ time, list });
  }

  /** Dates the parts that can be, and gives the time, at most `horizon`, up to which none of the others begins. */
  private dateParts(horizon: Fraction | undefined): Fraction | undefined {
    if (this.undated.length === 0) return horizon;
    let limit = horizon!;
    for (const { time } of this.undated) limit = earlier(limit, time.improved(limit).known)!;
    const parts = this.undated;
    this.undated = [];
    for (const { time, list } of parts) this.postpone(time, list);
    return this.undated.reduce((certain, { time }) => certain.min(time.least), limit);
  }
}
