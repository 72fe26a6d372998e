import { Fraction } from '@tutti/time';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  actualTime,
  bind,
  cue,
  fork,
  get,
  kernelSleep,
  pure,
  runTime,
  sleep,
  sync,
  VirtualClock,
  virtualTime,
} from './index.ts';

const run = (program, options = {}) => runTime(program, { clock: new VirtualClock(), limit: Infinity, ...options });

// The paper's core language. An action is a kernelSleep, of any length from 0.
const eighths = fc.integer({ min: 0, max: 24 }).map((n) => n / 8);
const statement = fc.record({ does: fc.constantFrom(sleep, kernelSleep), seconds: eighths });
const programs = fc.array(statement, { maxLength: 12 });
function* interpret(program, result?) {
  for (const { does, seconds } of program) yield* does(seconds);
  return result;
}
const definition1 = (program) => program.reduce((sum, { does, seconds }) => sum + (does === sleep ? seconds : 0), 0);
function definition2(program) {
  if (program.length === 0) return 0;
  const { does, seconds } = program.at(-1);
  const before = program.slice(0, -1);
  return does === sleep ? Math.max(definition1(before) + seconds, definition2(before)) : definition2(before) + seconds;
}

describe('the time system', () => {
  test.each([
    ['a', [0, 1, 0, 2], 3],
    ['b', [1, 1, 0, 2], 3],
    ['c', [2, 1, 0, 2], 3],
    ['d', [2, 1, 2, 2], 4],
  ])('figure 7(%s)', async (_, lengths, seconds) => {
    const program = lengths.map((length, index) => ({ does: index % 2 ? sleep : kernelSleep, seconds: length }));
    expect((await run(() => interpret(program), { limit: 1 })).actualTime).toBe(seconds);
  });

  test('Definitions 1 and 2 and Lemma 1 hold, wherever the clock starts', async () => {
    let overran = 0;
    await fc.assert(
      fc.asyncProperty(programs, fc.double({ min: -1e4, max: 1e4, noNaN: true }), async (program, start) => {
        const outcome = await run(() => interpret(program), { clock: new VirtualClock(start) });
        expect(outcome.virtualTime.value).toBe(definition1(program));
        expect(outcome.actualTime).toBeCloseTo(definition2(program), 8);
        expect(outcome.actualTime).toBeGreaterThanOrEqual(outcome.virtualTime.value);
        overran += Number(outcome.warnings.length > 0);
      }),
      { seed: 1, numRuns: 500 },
    );
    expect(overran).toBeGreaterThan(100);
    expect(overran).toBeLessThan(450);
  });

  test('a timer that always fires late adds its lateness once, not once a sleep', async () => {
    const clock = new VirtualClock();
    const late = { now: clock.now, waitUntil: (time) => clock.waitUntil(time + 0.004) };
    const outcome = await run(() => interpret(Array(1000).fill({ does: sleep, seconds: 0.5 })), { clock: late });
    expect(outcome.actualTime).toBeCloseTo(500.004, 9);
  });

  test('three thirds are one', async () => {
    const outcome = await run(() => interpret(Array(3).fill({ does: sleep, seconds: 1 / 3 })));
    expect(outcome.virtualTime.equals(Fraction.ONE)).toBe(true);
  });
});

describe('overruns', () => {
  test.each([
    [1, [], 'done'],
    [1.25, [{ level: 'weak', seconds: 0.25 }], 'done'],
    [1.5, [{ level: 'weak', seconds: 0.5 }], 'done'],
    [2, [{ level: 'strong', seconds: 1 }], 'done'],
    [3, [{ level: 'stop', seconds: 2 }], undefined],
  ])('%d s of work before sleep 1', async (work, warnings, value) => {
    const program = [
      { does: kernelSleep, seconds: work },
      { does: sleep, seconds: 1 },
    ];
    expect(await run(() => interpret(program, 'done'), { limit: 1 })).toMatchObject({ warnings, value });
  });

  test('a thread that is stopped holds nobody else up', async () => {
    const { value } = await run(
      function* () {
        yield* fork(() =>
          interpret([
            { does: kernelSleep, seconds: 5 },
            { does: sleep, seconds: 1 },
          ]),
        );
        yield* sleep(1);
        return yield* actualTime();
      },
      { limit: 1 },
    );
    expect(value).toBe(1);
  });
});

describe('the laws of section 5.4', () => {
  const arrows = fc.tuple(programs, fc.integer()).map(
    ([program, n]) =>
      (x) =>
        interpret([...program, { does: sleep, seconds: x & 3 }], x ^ n),
  );
  const law = (holds) =>
    fc.assert(
      fc.asyncProperty(fc.integer(), arrows, arrows, arrows, async (...values) => {
        const [left, right] = holds(...values);
        expect(await run(left)).toEqual(await run(right));
      }),
      { seed: 2, numRuns: 200 },
    );

  test('return x >>= f is f x', () => law((x, f) => [() => bind(pure(x), f), () => f(x)]));
  test('m >>= return is m', () => law((x, m) => [() => bind(m(x), pure), () => m(x)]));
  test('>>= is associative', () =>
    law((x, m, f, g) => [() => bind(m(x), (y) => bind(f(y), g)), () => bind(bind(m(x), f), g)]));
});

describe('cues', () => {
  /** Starts the threads in the order given, and lists when each `sync` returned. */
  async function wakings(threads, rule) {
    const woken = [];
    await run(
      function* () {
        for (const { id, steps } of threads) {
          yield* fork(function* () {
            for (const [index, [does, argument]] of steps.entries()) {
              yield* does(argument);
              if (does === sync) woken.push(`${id}.${index} at ${yield* virtualTime()}`);
            }
          });
        }
      },
      { rule },
    );
    return woken.sort();
  }
  const sender = {
    id: 'sender',
    steps: [
      [cue, 'x'],
      [sleep, 1],
      [cue, 'x'],
    ],
  };
  const waiter = { id: 'waiter', steps: [[sync, 'x']] };

  test('under `ordered` a waiter started after the sender misses the cue of its instant', async () => {
    expect(await wakings([waiter, sender], 'ordered')).toEqual(['waiter.0 at 0']);
    expect(await wakings([sender, waiter], 'ordered')).toEqual(['waiter.0 at 1']);
  });

  test('under `together` the order of threads does not change when anything happens', async () => {
    const name = fc.constantFrom('x', 'y');
    const step = fc.oneof(
      fc.tuple(fc.constant(sleep), fc.constantFrom(0.5, 1)),
      fc.tuple(fc.constantFrom(cue, cue, sync), name),
    );
    const threads = fc.array(fc.array(step, { maxLength: 8 }), { minLength: 2, maxLength: 4 });
    let [woken, differsWhenOrdered] = [0, 0];
    await fc.assert(
      fc.asyncProperty(threads, async (lists) => {
        const forwards = lists.map((steps, id) => ({ id, steps }));
        const result = await wakings(forwards, 'together');
        expect(await wakings(forwards.toReversed(), 'together')).toEqual(result);
        woken += result.length;
        differsWhenOrdered += Number(
          String(await wakings(forwards, 'ordered')) !== String(await wakings(forwards.toReversed(), 'ordered')),
        );
      }),
      { seed: 3, numRuns: 500 },
    );
    expect(woken).toBeGreaterThan(300);
    expect(differsWhenOrdered).toBeGreaterThan(50);
  });

  test('a thread takes each cue once, and never its own', async () => {
    const greedy = {
      id: 'greedy',
      steps: [
        [cue, 'x'],
        [sync, 'x'],
        [sync, 'x'],
        [sync, 'x'],
      ],
    };
    expect(await wakings([greedy, sender], 'together')).toEqual(['greedy.1 at 0', 'greedy.2 at 1']);
  });

  test.each([
    ['together', 'set before'],
    ['ordered', undefined],
  ])('what a parent reads after its child has cued it, under `%s`', async (rule, seen) => {
    const { value } = await run(
      function* () {
        yield* fork(function* () {
          yield* cue('note', 'set before');
          yield* cue('go');
          yield* cue('note', 'set after');
        });
        yield* sync('go');
        return [yield* get('note')];
      },
      { rule },
    );
    expect(value).toEqual([seen]);
  });

  test('a read sees what an earlier thread sets in its instant, even one that a later thread wakes', async () => {
    let seen;
    await run(function* () {
      yield* fork(() => bind(sync('go'), () => cue('note', 60)));
      yield* fork(() => bind(get('note'), (note) => pure((seen = note))));
      yield* fork(() => cue('go'));
    });
    expect(seen).toBe(60);
  });
});

test("the README's example", async () => {
  const { value } = await run(function* () {
    yield* fork(function* () {
      for (let triplet = 0; triplet < 3; triplet++) yield* sleep(1 / 3);
      yield* cue('done', 'three triplets');
    });
    const message = yield* sync('done');
    return `${message} end at ${yield* virtualTime()}`;
  });
  expect(value).toBe('three triplets end at 1');
});
