// The getters. They put a list in canonical form one bundle at a time, and remember it.
import { Fraction } from '@tutti/time';
import type { Future } from '../values/causality.ts';
import { Duration, Unknown, type Forecasts } from '../values/duration.ts';
import { atomKey, Frontier, type Bundle } from './frontier.ts';
import { empty, fromHead, frozenWithin, thaw, type Atom, type Head, type QList } from './list.ts';

/** The time from one bundle to the next, which is found out only as far as someone asks. */
class Gap<V> extends Unknown implements Head<V> {
  readonly tail: QList<V>;
  private next: QList<V> = empty;

  constructor(
    readonly atoms: readonly Atom<V>[],
    private readonly start: Fraction,
    private readonly frontier: Frontier<V>,
    private readonly mostAtoms: number,
  ) {
    super();
    this.tail = frozenWithin(mostAtoms, () => {
      this.gap.forced();
      return this.next;
    });
  }

  get gap(): Duration {
    if (!this.value && (this.mostAtoms < Infinity || this.frontier.isOver)) this.take(this.frontier.next());
    return this.value ?? Duration.of(this);
  }

  get exceeds(): Fraction {
    return this.frontier.reached.minus(this.start);
  }

  improve(horizon: Fraction): void {
    if (!this.value && this.exceeds.compare(horizon) < 0) this.take(this.frontier.next(this.start.plus(horizon)));
  }

  unprompted(forecasts: Forecasts): Fraction | undefined {
    return this.frontier.unprompted(forecasts)?.minus(this.start);
  }

  waitsFor(): Future {
    return this.frontier.waitsFor();
  }

  private take(bundle: Bundle<V> | undefined): void {
    const { frontier, mostAtoms } = this;
    if (bundle) {
      this.value = Duration.of(bundle.time.minus(this.start));
      this.next = fromHead(new Gap(bundle.atoms, bundle.time, frontier, mostAtoms), mostAtoms);
    } else if (frontier.isOver) {
      this.value = Duration.TOP;
    }
  }
}

export function headOf<V>(given: QList<V>): Head<V> {
  let list = given;
  while (list.kind === 'frozen') list = thaw(list);
  if (list.head) return list.head;
  const frontier = new Frontier<V>();
  return (list.head = new Gap(frontier.open(Fraction.ZERO, [list]), Fraction.ZERO, frontier, list.mostAtoms));
}

/** The values that start at the origin, each once. */
export const atoms = <V>(list: QList<V>): readonly Atom<V>[] => headOf(list).atoms;

/** The time to the next bundle, which may be unknown, and is `TOP` after the last. */
export const gap = (list: QList<unknown>): Duration => headOf(list).gap;

/** The list from its next bundle on. It is frozen, so it may be passed around before that bundle is known. */
export const tail = <V>(list: QList<V>): QList<V> => headOf(list).tail;

/** The paper's getter, which is 0 after the last bundle. Live input cannot tell that, so live functions use `gap`. */
export const delayToTail = (list: QList<unknown>): Fraction => gap(list).forced().known ?? Fraction.ZERO;

/** The bundles in order, as far as they are read. It keeps none that it has given. */
export const bundles = <V>(list: QList<V>): Generator<Bundle<V>, void> => bundlesFrom(headOf(list));

function* bundlesFrom<V>(head: Head<V>): Generator<Bundle<V>, void> {
  for (let time = Fraction.ZERO; ; head = headOf(head.tail)) {
    if (head.atoms.length > 0) yield { time, atoms: head.atoms };
    const { known } = head.gap.forced();
    if (!known) return;
    time = time.plus(known);
  }
}

export const isEmpty = (list: QList<unknown>): boolean => bundles(list).next().done === true;

/** The paper's equivalence: the same set of values starts at each time. On equal endless lists it never returns. */
export function equal<V>(a: QList<V>, b: QList<V>): boolean {
  const keys = (atoms: readonly Atom<V>[]): Set<string> =>
    new Set(atoms.map(({ length, value }) => atomKey({ length: length.forced(), value })));
  const others = bundles(b);
  for (const { time, atoms } of bundles(a)) {
    const other = others.next().value;
    if (!other?.time.equals(time)) return false;
    const [mine, theirs] = [keys(atoms), keys(other.atoms)];
    if (mine.size !== theirs.size || [...mine].some((key) => !theirs.has(key))) return false;
  }
  return others.next().done === true;
}
