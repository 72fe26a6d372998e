/** Edits that turn one word into the other; swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, n) => n);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? before[j - 2]! + 1 : Infinity;
      row[j] = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1), swapped);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** Spellings that sound alike come out the same: `profet` and `prophet`, `cord` and `chord`. */
const sound = (word: string): string =>
  word
    .replace(/_/g, '')
    .replace(/ph/g, 'f')
    .replace(/c[hk]?|q/g, 'k')
    .replace(/z/g, 's')
    .replace(/y/g, 'i')
    .replace(/(.)\1/g, '$1');

const LONGEST_WORD = 40;

/** A longer name may be further from what was meant. */
function toleranceFor({ length }: string): number {
  if (length < 3) return 0.6;
  if (length < 6) return 1.6;
  return length < 8 ? 2.3 : 3.1;
}

/** The candidate that `word` is most likely a slip for, if any is near enough. Ties go to the earlier one. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = word.toLowerCase();
  const heard = sound(typed);
  let best: string | undefined;
  let bestScore = toleranceFor(typed);
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > 3) continue;
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const slips = edits > 4 ? edits : Math.min(edits, distance(heard, sound(known)) + 0.5);
    // People seldom get the first letter wrong, and more often drop a letter than add one.
    const score = slips + (typed[0] === known[0] ? 0 : 0.4) + (known.length < typed.length ? 0.1 : 0);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}
