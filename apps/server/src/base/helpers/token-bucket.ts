export interface Rate {
  /** How much may be spent at once. */
  burst: number;
  perSecond: number;
}

/** Lets a burst through at once, and after that a steady rate. */
export class TokenBucket {
  private spent = 0;
  private at: number;

  constructor(
    private readonly rate: Rate,
    private readonly now: () => number,
  ) {
    this.at = now();
  }

  /** Spends nothing, and says so, if there is not enough left. */
  spend(cost = 1): boolean {
    this.refill();
    if (this.spent + cost > this.rate.burst) return false;
    this.spent += cost;
    return true;
  }

  /** For what has been used already. It says whether that was within the allowance; if not, the debt must be waited out. */
  charge(cost: number): boolean {
    this.refill();
    this.spent = Math.min(this.spent + cost, 2 * this.rate.burst);
    return this.spent <= this.rate.burst;
  }

  /** How many seconds it will be until there is enough. */
  waitFor(cost: number): number {
    this.refill();
    return Math.max(0, this.spent + cost - this.rate.burst) / this.rate.perSecond;
  }

  refund(cost: number): void {
    this.spent = Math.max(0, this.spent - cost);
  }

  private refill(): void {
    const now = this.now();
    this.spent = Math.max(0, this.spent - (now - this.at) * this.rate.perSecond);
    this.at = now;
  }
}
