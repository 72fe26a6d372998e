import { leniencies } from './leniency.ts';
import { LAST_PRIZE, TOP_SCORE, type Criterion } from './settings.ts';

/** One judge's scores for one entry, by criterion. */
export type Scores = Record<string, number>;

export interface JudgedEntry {
  id: string;
  band: string;
  sheets: { judge: string; scores: Scores }[];
}

export interface Standing {
  id: string;
  band: string;
  /** Null, like both marks, when no judge has finished it. */
  place: number | null;
  tied: boolean;
  /** Out of 100, with and without the judges' leniency taken off. */
  mark: number | null;
  rawMark: number | null;
  /** The mean of what the judges gave for each criterion, in the rubric's order. */
  means: number[];
  judges: number;
}

export interface Results {
  /** Best first, the bands mixed. */
  standings: Standing[];
  /** In marks out of 100, for each judge who could be compared with others. */
  leniency: Map<string, number>;
}

export const isComplete = (rubric: Criterion[], scores: Scores): boolean =>
  rubric.every(({ id }) => Object.hasOwn(scores, id));

type Placing = Pick<Standing, 'place' | 'tied'>;

/** A place as pupils and the public are told it. */
export const prizeOf = ({ place, tied }: Placing): Placing =>
  place !== null && place <= LAST_PRIZE ? { place, tied } : { place: null, tied: false };

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** To hundredths, by way of a finer step, so that equal marks cannot fall either side of a half. */
const rounded = (value: number): number => Math.round(Math.round(value * 1e4) / 100) / 100 + 0;

/** The method is set out in docs/competitions.md. */
export function workOutResults(rubric: Criterion[], judged: JudgedEntry[]): Results {
  const entries = judged.map((entry) => ({
    ...entry,
    sheets: entry.sheets.filter(({ scores }) => isComplete(rubric, scores)),
  }));
  const weights = sum(rubric.map(({ weight }) => weight));
  const outOf100 = (values: number[]): number =>
    rounded((100 * sum(values.map((value, index) => value * rubric[index]!.weight))) / (weights * TOP_SCORE));
  const habits = rubric.map(({ id }) =>
    leniencies(entries.map(({ sheets }) => sheets.map(({ judge, scores }) => ({ judge, value: scores[id]! })))),
  );
  const heaviestFirst = [...rubric.keys()].sort((a, b) => rubric[b]!.weight - rubric[a]!.weight);

  const ranked = entries.map(({ id, band, sheets }) => {
    const standing: Standing = {
      id,
      band,
      place: null,
      tied: false,
      mark: null,
      rawMark: null,
      means: [],
      judges: sheets.length,
    };
    if (sheets.length === 0) return { standing, merit: [] };
    const means = rubric.map((criterion) => sum(sheets.map(({ scores }) => scores[criterion.id]!)) / sheets.length);
    const fair = means.map(
      (mean, index) => mean - sum(sheets.map(({ judge }) => habits[index]!.get(judge) ?? 0)) / sheets.length,
    );
    const mark = outOf100(fair);
    return {
      standing: { ...standing, mark, rawMark: outOf100(means), means: means.map(rounded) },
      merit: [mark, ...heaviestFirst.map((index) => rounded(fair[index]!))],
    };
  });
  type Ranked = (typeof ranked)[number];
  const byMerit = (a: Ranked, b: Ranked): number =>
    b.merit.length - a.merit.length || (a.merit.map((value, index) => b.merit[index]! - value).find(Boolean) ?? 0);
  ranked.sort(byMerit);

  for (const band of new Set(entries.map((entry) => entry.band))) {
    const scored = ranked.filter(({ standing }) => standing.band === band && standing.mark !== null);
    for (const [index, entry] of scored.entries()) {
      const above = scored[index - 1];
      if (above && byMerit(above, entry) === 0) {
        above.standing.tied = entry.standing.tied = true;
        entry.standing.place = above.standing.place;
      } else entry.standing.place = index + 1;
    }
  }
  const compared = [...(habits[0]?.keys() ?? [])];
  return {
    standings: ranked.map(({ standing }) => standing),
    leniency: new Map(compared.map((judge) => [judge, outOf100(habits.map((habit) => habit.get(judge)!))])),
  };
}
