import { expect, test } from 'vitest';
import {
  builtinFor,
  createLibrary,
  invoke,
  number,
  optional,
  opts,
  requireBlock,
  RProc,
  Runtime,
  runtimeError,
  verbatim,
  suspend,
} from './index.ts';
import { createHost, library, start, type Host } from './test/run.ts';

const finish = (runtime: Runtime<Host>, text: string) => {
  const fiber = start(text, runtime);
  const progress = fiber.resume(Infinity);
  return progress.state === 'failed' ? progress.error.message : fiber.host.printed.join(' ');
};

test('a thread waits anywhere, and gets a value or an error back', () => {
  const fiber = start('p [1, 2].map { |n| begin; wait(n) * 10; rescue => e; e.message; end }');
  expect(fiber.resume(1000)).toEqual({ state: 'suspended', request: 1 });
  expect(fiber.site.name).toBe('wait');
  expect(fiber.resume(1000, 7)).toEqual({ state: 'suspended', request: 2 });
  expect(fiber.resume(100_000, runtimeError(verbatim('late'))).state).toBe('done');
  expect(fiber.host.printed).toEqual(['[70, "late"]']);
});

test('a thread cannot wait inside a method that the core library calls for itself', () => {
  expect(finish(new Runtime(library), 'class A; def to_s = wait; end; "#{A.new}"')).toBe(
    'Code cannot wait in the middle of to_s.',
  );
});

test('threads forked from one block share its variables', () => {
  const runtime = new Runtime<Host>(library);
  const progress = start('n = 0; wait(proc { |step| loop { p n += step; wait } })', runtime).resume(1000);
  const block = progress.state === 'suspended' && progress.request;
  expect(block).toBeInstanceOf(RProc);
  const host = createHost();
  const [a, b] = [1, 10].map((step) => runtime.fork(block as RProc, [step], host));
  for (const fiber of [a, b, a, b]) fiber!.resume(1000);
  expect(host.printed).toEqual(['1', '11', '12', '22']);
});

test('definitions outlive a run, keep their own text, and stay within their part', () => {
  const [ana, ben] = [new Runtime<Host>(library), new Runtime<Host>(library)];
  finish(ana, '\n\ndef bad = 1 / 0\n$g = 1; C = 2; @v = 3; class Array; def first = :mine; end');
  expect(finish(ana, 'p $g, C, @v, [0].first')).toBe('1 2 3 :mine');
  expect(finish(ben, 'p $g, defined?(C), @v, [0].first, respond_to?(:bad)')).toBe('nil nil nil 0 false');
  const progress = start('bad', ana).resume(Infinity);
  expect(progress.state === 'failed' && progress.error.toDiagnostic().line).toBe(3);
});

test('a later run may change a constant, and the parent of a class', () => {
  const runtime = new Runtime<Host>(library);
  const version = (members: string) => `N = "${members}"; class P < Struct.new(${members}); end; p P.members, N`;
  expect(finish(runtime, version(':a'))).toBe('[:a] ":a"');
  expect(finish(runtime, version(':b'))).toBe('[:b] ":b"');
});

test('builtins check their arguments, and clean up when Ruby leaves their block or the thread is killed', () => {
  const log: string[] = [];
  const around = builtinFor<Host>()({
    name: 'around',
    summary: 'Runs a block.',
    example: 'around(1) { }',
    params: [number('size'), optional(number('more')), opts()],
    *run(call, size, more, given) {
      try {
        yield invoke(requireBlock(call));
        return yield suspend('end');
      } finally {
        log.push(`${size} ${more} ${given?.size}`);
      }
    },
  });
  const runtime = new Runtime<Host>(createLibrary({ functions: [around] }));
  finish(runtime, 'around(1.5, a: 1) { break }; around(2, 3) { raise }');
  const waiting = start('begin; around(4) { }; ensure; $ran = true; end', runtime);
  waiting.resume(Infinity);
  waiting.kill();
  expect(log).toEqual(['1.5 undefined 1', '2 3 undefined', '4 undefined undefined']);
  expect([runtime.fibers.size, runtime.globals.size]).toEqual([0, 0]);

  const progress = start('around(1, :x) { }', runtime).resume(Infinity);
  expect(progress.state === 'failed' && progress.error.toDiagnostic()).toMatchObject({
    message: 'around needs a number here, not a :name.',
    from: 10,
    to: 12,
  });
});
