// Judges score different entries, so a judge's mean says little: theirs may just have been better. Judges are compared
// only on the entries that they share.
//
// Take each score to be the entry's worth plus the judge's leniency. In the least-squares fit, an entry's worth is the
// mean of its scores less the mean of its judges' leniencies. Putting that in leaves one linear equation for each
// judge, and Gauss-Jordan elimination solves them.

/** One judge's score for one entry. */
export interface Given {
  judge: string;
  value: number;
}

/** A judge who shares fewer entries than this with others is taken as they are: one opinion is no habit. */
export const LEAST_SHARED = 3;

/** Picks, of all the answers that fit equally well, the one that adds up to nothing. */
const PULL_TO_ZERO = 1e-7;

/** Solves equations whose matrix is symmetric and positive definite. Each row ends with its right-hand side. */
function solve(rows: Float64Array[]): number[] {
  for (const [pivot, source] of rows.entries()) {
    for (const row of rows) {
      const factor = row === source ? 0 : row[pivot]! / source[pivot]!;
      if (factor !== 0)
        for (let column = pivot; column < row.length; column++) row[column]! -= factor * source[column]!;
    }
  }
  return rows.map((row, index) => row.at(-1)! / row[index]!);
}

/**
 * How far above the others each judge scores, from the entries that they share: the least-squares fit of
 * score = the entry's worth + the judge's leniency. Judges who cannot be compared are left out.
 */
export function leniencies(entries: Given[][]): Map<string, number> {
  const shared = new Map<string, number>();
  for (const { judge } of entries.filter((scores) => scores.length > 1).flat())
    shared.set(judge, (shared.get(judge) ?? 0) + 1);
  const judges = [...shared.keys()].filter((judge) => shared.get(judge)! >= LEAST_SHARED).sort();
  const indexOf = new Map(judges.map((judge, index) => [judge, index]));
  const rows = judges.map(() => new Float64Array(judges.length + 1));
  for (const [index, row] of rows.entries()) row[index] = PULL_TO_ZERO;

  for (const all of entries) {
    const scores = all.filter(({ judge }) => indexOf.has(judge));
    const mean = scores.reduce((sum, { value }) => sum + value, 0) / scores.length;
    for (const { judge, value } of scores) {
      const row = rows[indexOf.get(judge)!]!;
      row[indexOf.get(judge)!]! += 1;
      for (const other of scores) row[indexOf.get(other.judge)!]! -= 1 / scores.length;
      row[judges.length]! += value - mean;
    }
  }
  return new Map(solve(rows).map((leniency, index) => [judges[index]!, leniency]));
}
