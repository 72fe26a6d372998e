// Calls every built-in method with arguments of every sort. Each must give a proper value or a Ruby error.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadProgram } from '../room/program.ts';
import { RFloat, RObject, Runtime, RString, type Value } from './index.ts';
import { createHost, library, parser, type Host } from './test/run.ts';

const VALUES =
  `nil true 0 1 2 -1 -3 7 1000 2**31 2**53 -(2**70) 0.0 -0.5 2.5 1e300 1.0/0 0.0/0 1r/3 -7r/2 "" "a" "a,b\\n" "12" "é🎵" "%d%s"
  "a-z" "\\\\1" :a :+ :"" :@a [] [1,2,3] [[1,2],[3,4]] [nil,"a",:b,0.5] [1].freeze Hash.new Hash[:a,1,"b",[2]] 1..3 3...1 (1..) (..2) -2..-1
  0.5..2 "a".."c" /a/ /(?<n>.)(x)?/ // "ab".match(/(a)(c)?/) proc{|a,b|a} ->(a){a} 1.method(:+) [1,2].each 1.step(3) (1..3).lazy Set[1,2]
  Point.new(1,2) Data.define(:x).new(1) Own.new Object.new Random.new(1) Time.now RuntimeError.new Own Point Math Array Hash String Range
  Regexp Set Struct Data Class Module Proc Enumerator Integer Random Time Prime Kernel Comparable ArgumentError Own.singleton_class self`.split(
    /\s+/,
  );
const BLOCKS = ['', '', '{ |a| a }', '{ |a, b| b }', '{ 1 }', '{ [1, 2] }', '{ break }', '{ r.clear }', '{ raise }'];
const PRELUDE =
  'Point = Struct.new(:x, :y); class Own; include Enumerable, Comparable; def each = (yield 1; yield 2, 3); def <=>(o) = 0; end';

function isProper(value: Value | undefined, seen = new Set<unknown>()): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0);
  if (typeof value === 'bigint') return !Number.isSafeInteger(Number(value));
  if (!(value instanceof RObject)) return value === null || typeof value === 'string' || typeof value === 'boolean';
  if (value instanceof RFloat) return typeof value.value === 'number';
  if (value instanceof RString) return typeof value.text === 'string';
  return seen.has(value) || (seen.add(value) && Array.from(value.contents()).every((inner) => isProper(inner, seen)));
}

function evaluate(text: string) {
  const loaded = loadProgram(parser, `${PRELUDE}\n${text}`);
  if (!('program' in loaded)) throw new Error(`${text}: ${loaded.diagnostics[0]!.message}`);
  const runtime = new Runtime<Host>(library, { steps: 60_000 });
  return { runtime, progress: runtime.start(loaded.program, createHost()).resume(Infinity) };
}

const CALLS = VALUES.flatMap((receiver) => {
  const { runtime, progress } = evaluate(receiver);
  const { classes } = runtime;
  const names = classes.methodNames(classes.dispatchClass((progress as { value: Value }).value), receiver === 'self');
  return [...new Set(names)].filter((name) => name !== 'wait').map((name) => ({ receiver, name }));
});

test('no method, whatever it is given, ends in anything but a value or a Ruby error', () => {
  const value = fc.constantFrom(...VALUES);
  const calls = fc.tuple(
    fc.nat(CALLS.length - 1),
    fc.array(value, { maxLength: 3, size: 'xsmall' }),
    fc.constantFrom(...BLOCKS),
  );
  const endings = { done: 0, failed: 0 };
  const faults = new Map<string, string>();
  for (const [index, args, block] of fc.sample(calls, {
    seed: 3,
    numRuns: Number(process.env.FUZZ_RUNS ?? 4000),
    unbiased: true,
  })) {
    const { receiver, name } = CALLS[index]!;
    const text = `r = (${receiver}); v = r.send(${[`:"${name}"`, ...args.map((arg) => `(${arg})`)].join(', ')}) ${block}; v.inspect; [r, v]`;
    const { progress } = evaluate(text);
    endings[progress.state as 'done' | 'failed'] += 1;
    if (progress.state === 'failed' && progress.error.code === 'internal')
      faults.set(name, `${text}: ${progress.error.message}`);
    if (progress.state === 'done' && !isProper(progress.value)) faults.set(name, `${text}: improper value`);
  }
  expect([...faults.values()]).toEqual([]);
  expect(Math.min(endings.done, endings.failed)).toBeGreaterThan(800);
});
