// @module-tag generated
// No text, valid or mangled, may end in anything but events or a diagnostic.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProgram, decodeProgram, FUNCTIONS, trace } from './index.ts';
import { MISTAKES } from './mistakes/test/cases.ts';
import { randomPrograms } from './ruby/test/programs.ts';
import recorded from './ruby/test/recorded.json';
import { parser } from './ruby/test/run.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const tokensOf = (text: string) => text.match(/:?\w+[?!:]?|\s+|./gsu) ?? [];

/** Those with no end of their own would each use up a whole allowance of steps. */
const isEndless = (text: string) => /\.\.\)|INFINITY|cycle|while|until|produce|redo|retry|step\(by|9000/.test(text);
const SEEDS = [
  ...FUNCTIONS.map(({ example }) => example),
  ...MISTAKES.map(([typed]) => typed),
  ...Object.keys(recorded).filter((text) => !isEndless(text)),
];
const SPARES = [
  ...new Set(SEEDS.flatMap(tokensOf)),
  '\0',
  '\ud83c',
  '“',
  '\\',
  '<<~A\n',
  '=begin\n',
  '#{',
  '%w(',
  '__END__\n',
  '1e999',
  '-0.0',
  '2**70',
];

const edit = fc.tuple(fc.nat(), fc.constantFrom('drop', 'insert', 'replace', 'like', 'like', 'like', 'like'), fc.nat());
const sort = (token: string) => token.replace(/[a-z_]\w*/, 'a').replace(/\d+/, '1');

const mangled = fc
  .tuple(fc.constantFrom(...SEEDS), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([seed, edits]) => {
    const tokens = tokensOf(seed) as string[];
    for (const [where, how, which] of edits) {
      const at = where % (tokens.length || 1);
      // Most edits keep the sort of token, so that most programs still parse and reach the interpreter.
      const spares = how === 'like' ? (BY_SORT.get(sort(tokens[at] ?? '')) ?? SPARES) : SPARES;
      tokens.splice(at, how === 'insert' ? 0 : 1, how === 'drop' ? '' : spares[which % spares.length]!);
    }
    return tokens.join('');
  });

const BY_SORT = new Map<string, string[]>();
for (const token of SPARES) BY_SORT.set(sort(token), [...(BY_SORT.get(sort(token)) ?? []), token]);

/** What is wrong with how a text was handled, and how far it got. */
function examine(text: string): { fault?: string; ending: 'refused' | 'failed' | 'played' } {
  const { tree, diagnostics } = checkProgram(parser, text);
  const isInside = ({ from, to }) => from >= 0 && from <= to && to <= text.length;
  const stray = diagnostics.find((found) => !isInside(found) || !isInside(found.fix ?? found) || !found.message);
  const errors = [...trace({ parser, parts: [{ id: 'a', source: text }], seconds: 2 })]
    .flat()
    .filter(({ kind }) => kind === 'error');
  const internal = errors.find((error) => 'code' in error && error.code === 'internal');
  const unexplained = !tree && !(diagnostics.length && errors.length);
  const fault =
    (stray ?? internal ?? (unexplained || undefined)) &&
    `${JSON.stringify(text)}: ${JSON.stringify(stray ?? internal)}`;
  if (!tree) return { fault, ending: 'refused' };
  return { fault, ending: errors.length ? 'failed' : 'played' };
}

test('mangled programs', () => {
  const results = fc.sample(mangled, { seed: 11, numRuns: RUNS, unbiased: true }).map(examine);
  expect(results.flatMap(({ fault }) => fault ?? [])).toEqual([]);
  for (const wanted of ['refused', 'failed', 'played'])
    expect(results.filter(({ ending }) => ending === wanted).length).toBeGreaterThan(RUNS / 8);
});

test('valid programs', () => {
  const results = randomPrograms(12, 60).map((text) => examine(`def wait(value) = (sleep 0.001; value)\n${text}`));
  expect(results.filter(({ fault, ending }) => fault ?? ending !== 'played')).toEqual([]);
});

test('any bytes', () => {
  const decoded = fc.sample(fc.uint8Array({ min: 9, maxLength: 24 }), { seed: 13, numRuns: 300 }).map(decodeProgram);
  const texts = decoded.flatMap((result) => ('text' in result ? result.text : []));
  expect(texts.flatMap((text) => examine(text).fault ?? [])).toEqual([]);
  expect(texts.length).toBeGreaterThan(50);
});
