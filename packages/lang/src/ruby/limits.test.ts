import { expect, test } from 'vitest';
import { LimitError, Runtime } from './index.ts';
import { library, run, start, type Host } from './test/run.ts';
import { RUNAWAYS } from './test/runaways.ts';

// A small allowance keeps the endless ones quick. The others meet their own limit within the real one.
test.each(RUNAWAYS)('%s is stopped by the limit on %s', (program, limit) => {
  const { error } = run(program, { steps: limit === 'steps' ? 1_500_000 : undefined });
  expect(error).toBeInstanceOf(LimitError);
  expect(error).toMatchObject({ limit, message: expect.stringContaining('the limit is') });
});

test('a limit strikes at the same step however the thread is sliced', () => {
  const program = 'n = 0; [1, 2].cycle { |x| n += x; p n if n % 3000 == 0; 2.times { n.abs } }';
  const [first, ...others] = [1_000_000, 999, 7].map((slice) => run(program, { slice, steps: 500_000 }));
  expect(first!.printed.length).toBeGreaterThan(1);
  for (const other of others) expect([other.printed, other.steps]).toEqual([first!.printed, first!.steps]);
});

test('refilling lets a thread go on for ever, and garbage is not memory', () => {
  const runtime = new Runtime<Host>(library, { steps: 1_000_000 });
  const fiber = start('loop { text = "x" * 900_000; wait }', runtime);
  for (let pass = 0; pass < 300; pass++) {
    expect(fiber.resume(Infinity).state).toBe('suspended');
    runtime.refill();
  }
});

test('long sorts and walks pause in the middle', () => {
  const runtime = new Runtime<Host>(library);
  const fiber = start('p (1..200_000).map { |n| n * 7919 % 100_003 }.sort.uniq.sum', runtime);
  let longest = 0;
  for (let before = 0; fiber.resume(10_000).state === 'paused'; before = runtime.steps)
    longest = Math.max(longest, runtime.steps - before);
  expect(fiber.host.printed).toEqual(['5000250003']);
  expect(longest).toBeLessThan(1_000_000);
});

test('the limits sit above real use', () => {
  const lines = Array.from({ length: 5000 }, (_, n) => `total += [${n}, 0.5, :c4].first # note ${n}`).join('\n');
  expect(run(`total = 0\n${lines}\np total`).printed).toEqual(['12497500']);
  expect(
    run('def down(n) = n == 0 ? 0 : 1 + down(n - 1)\np down(9000), (1..1000).inject(:*).to_s.size').printed,
  ).toEqual(['9000', '2568']);
});
