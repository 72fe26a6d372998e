/** A binary heap whose items know their own position, so that any of them can be taken out. */
export class Heap<Item extends { heapIndex: number }> {
  private readonly items: Item[] = [];

  constructor(private readonly compare: (a: Item, b: Item) => number) {}

  get first(): Item | undefined {
    return this.items[0];
  }

  add(item: Item): void {
    this.items.push(item);
    this.place(item, this.items.length - 1);
  }

  /** Does nothing to an item that is not in the heap. */
  remove(item: Item): void {
    const index = item.heapIndex;
    if (index < 0) return;
    item.heapIndex = -1;
    const last = this.items.pop()!;
    if (last !== item) this.place(last, index);
  }

  private place(item: Item, index: number): void {
    const { items, compare } = this;
    while (index > 0 && compare(item, items[(index - 1) >> 1]!) < 0) index = this.move((index - 1) >> 1, index);
    for (let child = 2 * index + 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && compare(items[child + 1]!, items[child]!) < 0) child++;
      if (compare(items[child]!, item) >= 0) break;
      index = this.move(child, index);
    }
    items[index] = item;
    item.heapIndex = index;
  }

  private move(from: number, to: number): number {
    const item = this.items[from]!;
    this.items[to] = item;
    item.heapIndex = to;
    return from;
  }
}
