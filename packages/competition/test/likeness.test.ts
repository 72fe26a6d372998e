import { LESSONS } from '@tutti/lessons';
import { expect, test } from 'vitest';
import { bucketsOf, likeness, NEAR_COPY } from '../src/index.ts';
import { read } from './harness.ts';
import { composed } from './pieces.ts';

const print = (...parts) => read(parts).fingerprint;
const seeds = [...Array(100).keys()];

test('names, comments, spacing, prints and the order of loops or parts disguise nothing', () => {
  const loops = composed(1).split('\n\n');
  const disguised = loops
    .toReversed()
    .map((loop, index) =>
      loop
        .replace(/:\w+ do/, `:mine${index} do # all my own work\n puts "hi"`)
        .replace(/play (\d+)/g, '\n\tplay( $1.0 )'),
    );
  expect(likeness(print(composed(1)), print(...disguised))).toBe(1);
  const program = (a, b) => `define :${a} do |${b}|\n play ${b}\n sleep 1\nend\n${a} 60\n${a} 64`;
  expect(print(program('riff', 'n'))).toEqual(print(program('hook', 'pitch')));
});

test('a copy with two notes changed and a loop added is found, through its buckets', () => {
  for (const seed of seeds) {
    let notes = 0;
    const changed = composed(seed).replace(/play \d+/g, (play) => ([3, 9].includes(++notes) ? 'play 80' : play));
    const [one, other] = [print(composed(seed)), print(`${changed}live_loop :x do\n sample :elec_blip\n sleep 2\nend`)];
    expect(likeness(one, other)).toBeGreaterThanOrEqual(NEAR_COPY);
    expect(new Set([...bucketsOf(one), ...bucketsOf(other)]).size).toBeLessThan(128);
  }
});

test('different pieces in one key are not alike, and few are even compared', () => {
  const prints = seeds.map((seed) => print(composed(seed))).map((hashes) => ({ hashes, buckets: bucketsOf(hashes) }));
  const pairs = prints.flatMap((one, index) => prints.slice(0, index).map((other) => [one, other]));
  expect(Math.max(...pairs.map(([a, b]) => likeness(a.hashes, b.hashes)))).toBeLessThan(NEAR_COPY / 2);
  const compared = pairs.filter(([a, b]) => a.buckets.some((bucket, index) => bucket === b.buckets[index]));
  expect(compared.length / pairs.length).toBeLessThan(0.01);
});

test("a lesson's answer is known, but not a piece that merely uses it", () => {
  const { title, answer } = LESSONS.toSorted((a, b) => b.answer.length - a.answer.length)[0];
  expect(read([`# mine\n${answer}`]).lesson).toEqual({ title, share: 1 });
  expect(read([composed(1) + composed(2) + answer]).lesson).toBeNull();
});
