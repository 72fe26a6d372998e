// The analysis is held to the interpreter on programs from the whole language, with keys and rooms.
import { readdirSync, readFileSync } from 'node:fs';
import { FUNCTIONS, walk } from '@tutti/lang';
import { expect, test } from 'vitest';
import { parser } from './harness.ts';
import { compare } from './oracle.ts';
import { wideProgram, wideRoom } from './whole-language.ts';

const BATCH = 100;
const SLOW_BATCHES = 10 * Number(process.env.TUTTI_SEEDS ?? 1);
const seedsOf = (batch) => Array.from({ length: BATCH }, (_, index) => batch * BATCH + index);
const partsOf = (seed) => (seed % 8 === 7 ? wideRoom(seed) : { a: wideProgram(seed) });

function holdsFor(batch) {
  const results = seedsOf(batch).map((seed) => ({
    seed,
    ...compare(partsOf(seed), { syncRule: seed % 3 === 2 ? 'ordered' : 'together' }),
  }));
  expect(results.flatMap(({ seed, faults }) => faults.map((fault) => `seed ${seed}, ${fault}`))).toEqual([]);
  // Neither a program that fails nor a verdict of `unknown` can be at fault.
  const decided = results.filter(({ error, room }) => !error && room.verdict !== 'unknown');
  expect(decided.length).toBeGreaterThan(0.55 * BATCH);
}

test.each([0, 1])('what is played is what was analysed, batch %i', holdsFor, 120_000);

for (let batch = 2; batch < SLOW_BATCHES; batch++)
  test(`what is played is what was analysed, batch ${batch}`, { tags: 'slow', timeout: 120_000 }, () =>
    holdsFor(batch),
  );

test('the generator reaches each kind of syntax', () => {
  const declarations = readFileSync(new URL('../../lang/src/syntax/tree.ts', import.meta.url), 'utf8');
  const kinds = new Set(
    [...declarations.matchAll(/\bOf<\s*('[^,>]+')/g)].flatMap(([, union]) => union.match(/[\w-]+/g)),
  );
  expect(kinds.size).toBeGreaterThan(50);
  for (const seed of [0, 1, 2, 3].flatMap(seedsOf))
    walk(parser.parse(wideProgram(seed)).tree, ({ kind }) => void kinds.delete(kind));
  // A text with that kind is refused before it is analysed or run.
  expect([...kinds]).toEqual(['unsupported']);
});

const faultsInText = (source, syncRule) => compare({ a: source }, { syncRule, isGenerated: false, seconds: 16 }).faults;

test("each function's example plays as it was analysed", () => {
  const faults = FUNCTIONS.flatMap(({ name, example }) =>
    faultsInText(example, 'together').map((fault) => `${name}, ${fault}`),
  );
  expect(faults).toEqual([]);
}, 120_000);

test.each([
  'module Quiet; def sleep(beats) = nil; end; extend Quiet; sleep 3; play 60',
  'def self.sleep(beats) = nil; sleep 3; play 60',
  'module Naps; def nap = sleep(1); end; include Naps; nap; play 60',
  'class Integer; def +(other) = 0; end; sleep 1 + 2; play 60',
  'set_link_bpm! 120; in_thread { sync :a }; sleep 1; cue :a if current_bpm > 60',
  'class Slow; def initialize = sleep(2); end; Slow.new; play 60',
])('code that changes the language or the tempo is not misjudged: %s', (source) => {
  expect(faultsInText(source, 'together')).toEqual([]);
});

const SPECS = new URL('../../../tests/conformance/specs/', import.meta.url);

test.each(['together', 'ordered'])(
  'each conformance program plays as it was analysed, under %s',
  (syncRule) => {
    const names = readdirSync(SPECS, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.rb'));
    expect(names.length).toBeGreaterThan(100);
    const faults = names.flatMap((name) =>
      faultsInText(readFileSync(new URL(name, SPECS), 'utf8'), syncRule).map((fault) => `${name}, ${fault}`),
    );
    expect(faults).toEqual([]);
  },
  120_000,
);
