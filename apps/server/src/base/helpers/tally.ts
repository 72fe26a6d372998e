/** How much each of many holders has just now. It forgets those that have nothing. */
export class Tally {
  private readonly held = new Map<string, number>();

  of(holder: string): number {
    return this.held.get(holder) ?? 0;
  }

  add(holder: string, change: number): void {
    const total = this.of(holder) + change;
    if (total > 0) this.held.set(holder, total);
    else this.held.delete(holder);
  }
}
