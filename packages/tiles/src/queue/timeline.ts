import type { Fraction } from '@tutti/time';

interface Entry<Item> {
  readonly time: Fraction;
  readonly item: Item;
  child: Entry<Item> | undefined;
  sibling: Entry<Item> | undefined;
}

function meld<Item>(a: Entry<Item>, b: Entry<Item> | undefined): Entry<Item> {
  if (!b) return a;
  const bIsFirst = b.time.compare(a.time) <= 0;
  const [first, second] = [bIsFirst ? b : a, bIsFirst ? a : b];
  second.sibling = first.child;
  first.child = second;
  return first;
}

/** Items by time. A pairing heap, because a long sum gives its notes last first, and that order costs it nothing. */
export class Timeline<Item> {
  private root: Entry<Item> | undefined;

  get firstTime(): Fraction | undefined {
    return this.root?.time;
  }

  add(time: Fraction, item: Item): void {
    this.root = meld({ time, item, child: undefined, sibling: undefined }, this.root);
  }

  /** Removes all the items of the first time. */
  takeFirst(): Item[] {
    const { firstTime } = this;
    const items: Item[] = [];
    while (this.root?.time.equals(firstTime!)) {
      items.push(this.root.item);
      const pairs: Entry<Item>[] = [];
      for (let one = this.root.child; one;) {
        const other = one.sibling;
        const next = other?.sibling;
        one.sibling = undefined;
        if (other) other.sibling = undefined;
        pairs.push(meld(one, other));
        one = next;
      }
      this.root = pairs.reduceRight<Entry<Item> | undefined>((root, pair) => meld(pair, root), undefined);
    }
    return items;
  }
}
