/**
 * Fits room time to a device's clock. No message arrives before it is sent, so each ping bounds the offset between the
 * clocks from above on its way out and from below on its way back. The true line lies in the corridor between the
 * two sets of bounds. Using each direction's quickest messages separately needs far fewer pings than waiting for
 * quick round trips.
 *
 * Only the convex hull of each set can touch a line, so the rest is dropped. A range of rates is then tried, each
 * scored by how wide a corridor it leaves, and their weighted mean is taken, three times over a narrowing range. The
 * offset is the middle of the corridor at that rate.
 */

/** At local time `x` the offset (room time minus local time) is at most, or at least, `y`. */
export interface Bound {
  x: number;
  y: number;
}

/** The offset at local time x is `offset + rate * (x - at)`. */
export interface ClockLine {
  at: number;
  offset: number;
  rate: number;
}

export interface Fit extends ClockLine {
  /** A guess at the offset's error in seconds. It cannot see a route that is always slower one way. */
  uncertainty: number;
  /** The corridor's width. Below 0, no line fits the bounds. */
  margin: number;
}

export const offsetAt = ({ at, offset, rate }: ClockLine, x: number): number => offset + rate * (x - at);

/** The spread of crystals' rates, which steadies the fit until there are pings enough to measure one. */
const USUAL_RATE = 150e-6;
const WIDEST_RATE = 1000e-6;
const RATES_TRIED = 41;
const NARROWINGS = 3;
/** How many of the quickest messages show how densely delays gather above their floor. */
const QUICKEST = 4;
const LEAST_SCALE = 20e-6;

/** The lower convex hull of points in order of x: the only ones that a line from below can touch. */
function lowerHull(points: readonly Bound[]): Bound[] {
  const hull: Bound[] = [];
  for (const point of points) {
    while (hull.length >= 2) {
      const [a, b] = [hull.at(-2)!, hull.at(-1)!];
      const turnsLeft = (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);
      if (turnsLeft) break;
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

/** The height at `at` of the highest line of this slope that stays below the points. */
function clearance(points: readonly Bound[], slope: number, at: number): number {
  let least = Infinity;
  for (const { x, y } of points) least = Math.min(least, y - slope * (x - at));
  return least;
}

/** The mean gap between the lowest points, measured from a line of this slope. */
function lowestGap(points: readonly Bound[], slope: number): number {
  const lowest: number[] = [];
  for (const { x, y } of points) {
    const height = y - slope * x;
    if (lowest.length > QUICKEST && height >= (lowest.at(-1) ?? 0)) continue;
    lowest.push(height);
    lowest.sort((a, b) => a - b).splice(QUICKEST + 1);
  }
  return ((lowest.at(-1) ?? 0) - (lowest[0] ?? 0)) / Math.max(1, lowest.length - 1);
}

/** Both lists are in order of x and not empty. `lastRate` is the previous fit's. */
export function fitClock(ceilings: readonly Bound[], floors: readonly Bound[], lastRate: number): Fit {
  const at = floors.at(-1)?.x ?? 0;
  // Upside down, the floors can be treated as ceilings.
  const flipped = floors.map(({ x, y }) => ({ x, y: -y }));
  const [above, below] = [lowerHull(ceilings), lowerHull(flipped)];
  const marginAt = (rate: number): number => clearance(above, rate, at) + clearance(below, -rate, at);
  const scale = Math.max(LEAST_SCALE, (lowestGap(ceilings, lastRate) + lowestGap(flipped, -lastRate)) / 2);

  // With delays that thin out above a floor, a rate is likelier by a factor of e for each `scale` of margin it leaves.
  // The mean over all rates is steadier than the one rate with the widest margin.
  let rate = 0;
  let reach = WIDEST_RATE;
  let spread = 0;
  for (let pass = 0; pass < NARROWINGS; pass++) {
    const step = (2 * reach) / (RATES_TRIED - 1);
    const rates = Array.from({ length: RATES_TRIED }, (_, index) => rate - reach + index * step);
    const scores = rates.map((tried) => marginAt(tried) / scale - (tried / USUAL_RATE) ** 2 / 2);
    const best = Math.max(...scores);
    const weights = scores.map((score) => Math.exp(score - best));
    const total = weights.reduce((sum, weight) => sum + weight);
    const mean = (of: (tried: number) => number): number =>
      rates.reduce((sum, tried, index) => sum + of(tried) * (weights[index] ?? 0), 0) / total;
    const centre = mean((tried) => tried);
    spread = Math.sqrt(mean((tried) => (tried - centre) ** 2));
    rate = centre;
    reach = Math.max(5 * spread, step);
  }

  const halfSpan = (at - (ceilings[0]?.x ?? at)) / 2;
  return {
    at,
    rate,
    offset: (clearance(above, rate, at) - clearance(below, -rate, at)) / 2,
    uncertainty: Math.hypot(scale, spread * halfSpan),
    margin: marginAt(rate),
  };
}
