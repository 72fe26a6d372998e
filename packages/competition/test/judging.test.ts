import { expect, test } from 'vitest';
import { balanceQueues, workOutResults } from '../src/index.ts';
import { dice } from './pieces.ts';

const spread = (values) => Math.max(...values) - Math.min(...values);
const loads = (entries, judges) =>
  judges.map((judge) => entries.filter(({ begun, waiting }) => [...begun, ...waiting].includes(judge)).length);
function dealt(entries, judges, perEntry) {
  const queues = balanceQueues(entries, judges, perEntry);
  return entries.map((entry) => ({ ...entry, waiting: queues.get(entry.id) }));
}
const fresh = (count, barredOf = () => []) =>
  Array.from({ length: count }, (_, n) => ({ id: `e${n}`, barred: new Set(barredOf(n)), begun: [], waiting: [] }));

test('queues are within one of each other, and hold no own pupil, as judges come and go', () => {
  for (let seed = 0; seed < 40; seed++) {
    const roll = dice(seed);
    const judges = Array.from({ length: 5 + roll(5) }, (_, n) => `j${n}`);
    const perEntry = 1 + roll(3);
    let entries = dealt(
      fresh(30 + roll(100), () => [`j${roll(12)}`]),
      judges,
      perEntry,
    );
    expect(spread(loads(entries, judges))).toBeLessThanOrEqual(1);
    expect(dealt(entries, judges, perEntry)).toEqual(entries);

    entries = entries.map((entry) =>
      roll(8) ? entry : { ...entry, begun: entry.waiting.slice(0, 1), waiting: entry.waiting.slice(1) },
    );
    const later = [...judges.slice(1), 'j11'];
    entries = dealt(entries, later, perEntry);
    expect(spread(loads(entries, later))).toBeLessThanOrEqual(1);
    for (const { begun, waiting, barred } of entries) {
      expect(new Set([...begun, ...waiting]).size).toBe(perEntry);
      expect(waiting.filter((judge) => barred.has(judge) || judge === 'j0')).toEqual([]);
    }
  }
});

test('every judge shares entries with every other', () => {
  const entries = dealt(fresh(60), [...'abcdef'], 2);
  expect(new Set(entries.map(({ waiting }) => waiting.toSorted().join())).size).toBe(15);
});

test('an entry goes short of judges sooner than to its own teacher', () => {
  expect(
    dealt(
      fresh(2, (n) => (n ? ['a', 'b'] : ['a'])),
      ['a', 'b'],
      2,
    ).map(({ waiting }) => waiting),
  ).toEqual([['b'], []]);
});

const rubric = [
  { id: 'code', weight: 1 },
  { id: 'sound', weight: 3 },
];
const entry = (id, sheets, band = 'all') => ({
  id,
  band,
  sheets: Object.entries(sheets).map(([judge, [code, sound]]) => ({
    judge,
    scores: { code, ...(sound && { sound }) },
  })),
});
const table = (...entries) =>
  workOutResults(rubric, entries).standings.map(({ id, place, tied, mark }) => [id, place, tied, mark]);

test('places go by weighted mark, then by the heaviest criterion, and are shared after that', () => {
  expect(
    table(
      entry('unfinished', { a: [10] }),
      entry('fourth', { a: [9, 5] }),
      entry('second', { a: [6, 6] }),
      entry('also second', { a: [6, 6] }),
      entry('other band', { a: [1, 1] }, 'young'),
      entry('first', { a: [2, 10] }),
    ),
  ).toEqual([
    ['first', 1, false, 80],
    ['second', 2, true, 60],
    ['also second', 2, true, 60],
    ['fourth', 4, false, 60],
    ['other band', 1, false, 10],
    ['unfinished', null, false, null],
  ]);
});

test('drawing a harsh or a lenient judge changes no mark', () => {
  const habit = { harsh: -2, fair: 0, kind: 2 };
  const roll = dice(7);
  const entries = dealt(fresh(30), Object.keys(habit), 2).map(({ id, waiting }) => {
    const worth = 3 + roll(6);
    return {
      worth,
      ...entry(id, Object.fromEntries(waiting.map((judge) => [judge, [worth + habit[judge], worth + habit[judge]]]))),
    };
  });
  const { standings, leniency } = workOutResults(rubric, entries);
  expect(Object.fromEntries(leniency)).toEqual({ harsh: -20, fair: 0, kind: 20 });
  expect(standings.filter(({ mark, rawMark }) => mark !== rawMark).length).toBeGreaterThan(10);
  for (const { id, mark } of standings) expect(mark).toBe(10 * entries.find((each) => each.id === id).worth);
});

test('a judge who drew good entries is not taken for lenient, nor one opinion for a habit', () => {
  const alone = [9, 9, 9].map((score, n) => entry(`good ${n}`, { a: [score, score] }));
  const { standings, leniency } = workOutResults(rubric, [...alone, entry('shared', { a: [2, 2], b: [6, 6] })]);
  expect(standings.map(({ mark }) => mark)).toEqual([90, 90, 90, 40]);
  expect(leniency.size).toBe(0);
});
