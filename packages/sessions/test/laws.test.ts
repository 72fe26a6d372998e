// @module-tag generated
// The analysis against the interpreter, on generated programs.
import { expect, test } from 'vitest';
import { cuedProgram, timedProgram } from './generate.ts';
import { check, played } from './harness.ts';

const SCALE = Number(process.env.TUTTI_SEEDS ?? 1);
const seeds = (count) => Array.from({ length: count * SCALE }, (_, seed) => seed);
const within = (t, span) => span && t >= span.min - 1e-6 && t <= (span.max ?? Infinity) + 1e-6;

/** When each line was reached. */
function visitsOf(events) {
  const visits = new Map();
  for (const { kind, line, t } of events) if (kind === 'print' && !visits.get(line)?.push(t)) visits.set(line, [t]);
  return visits;
}

function lateOrEarly(analysis, visits) {
  const starts = new Map(analysis.lines.map(({ line, start }) => [line, start]));
  return [...visits].flatMap(([line, [t]]) =>
    within(t, starts.get(line)) ? [] : [`line ${line} at ${t}, not ${JSON.stringify(starts.get(line))}`],
  );
}

test('every played time lies in its analysed range', () => {
  const count = { programs: 0, lines: 0, exact: 0, lengths: 0 };
  for (const seed of seeds(250)) {
    const source = timedProgram(seed);
    const events = played(source, 24);
    if (events.some(({ kind }) => kind === 'error')) continue;
    const analysis = check(source);
    const visits = visitsOf(events);
    const faults = lateOrEarly(analysis, visits);
    const last = Math.max(...[...visits.values()].flat());
    const { length } = analysis;
    if (last > (length.max ?? Infinity) + 1e-6 && !source.includes('time_warp'))
      faults.push(`plays at ${last}, after ${length.max}`);
    const end = visits.get(source.split('\n').length - 1)?.[0];
    if (end !== undefined && !/thread|live_loop| at /.test(source)) {
      count.lengths += 1;
      // A note that a time_warp puts after the last line belongs to the length.
      const close = Math.max(end, ...events.filter(({ kind }) => kind === 'synth').map(({ t }) => t));
      if (!within(close, length)) faults.push(`ends at ${close}, not ${JSON.stringify(length)}`);
    }
    for (const { kind, line, period } of analysis.threads) {
      if (kind !== 'live_loop' || period?.min !== period?.max || /tick|n \+|n = n/.test(source)) continue;
      const [before, after] = visits.get(line + 1)?.slice(3, 5) ?? [];
      if (after !== undefined && !within(after - before, period)) faults.push(`loop ${line} takes ${after - before}`);
    }
    expect(faults, `seed ${seed}\n${source}`).toEqual([]);
    count.programs += 1;
    count.lines += analysis.lines.length;
    count.exact += analysis.lines.filter(({ start }) => start.min === start.max).length;
  }
  expect(count.programs).toBeGreaterThan(225 * SCALE);
  expect(count.lengths).toBeGreaterThan(50 * SCALE);
  expect(count.exact / count.lines).toBeGreaterThan(0.35);
});

/** Whether a run shows a deadlock: a thread waits for good, and was never answered there or stands in or behind a ring. */
function deadlocks(source, visits, quietFrom) {
  const lines = source.split('\n');
  const heads = lines.flatMap((text, index) => (/live_loop|in_thread/.test(text) ? [index] : []));
  const stuck = lines.flatMap((text, index) => {
    const name = /sync :(\w+)/.exec(text)?.[1];
    const [waits = [], answers = []] = [visits.get(index + 1), visits.get(index + 2)];
    if (!name || waits.length === answers.length || waits.at(-1) > quietFrom) return [];
    const head = heads.findLast((at) => at < index);
    const own = lines.slice(
      head,
      heads.find((at) => at > index),
    );
    const isLastPass = /times/.test(own[1]) && visits.get(head + 3).length === 3;
    const future = (isLastPass ? own.slice(index - head) : own).join('\n');
    const sends = [...future.matchAll(/(?:cue|live_loop) :(\w+)/g)].map((match) => match[1]);
    return [{ name, sends, wasAnswered: answers.length > 0 }];
  });
  if (stuck.some(({ wasAnswered }) => !wasAnswered)) return true;
  let ring = stuck;
  for (let round = 0; round < stuck.length; round++)
    ring = ring.filter((listener) =>
      ring.some((sender) => sender !== listener && sender.sends.includes(listener.name)),
    );
  return ring.length > 0;
}

function holdToRuns(count, byChance) {
  const verdicts = {};
  for (const seed of seeds(count)) {
    const source = cuedProgram(seed, byChance);
    const syncRule = seed % 2 ? 'ordered' : 'together';
    const analysis = check(source, { syncRule });
    const { verdict } = analysis;
    verdicts[verdict] = (verdicts[verdict] ?? 0) + 1;
    const faultsIn = (seconds) => {
      const visits = visitsOf(played(source, seconds, { syncRule }));
      const faults = lateOrEarly(analysis, visits);
      if (
        (verdict === 'ok' || verdict === 'deadlock') &&
        deadlocks(source, visits, seconds / 2) !== (verdict === 'deadlock')
      )
        faults.push(`not ${verdict}`);
      for (const { line, kind, period } of verdict === 'ok' && !byChance ? analysis.threads : []) {
        const passes = visits.get(line + (kind === 'live_loop' ? 1 : 2));
        const gap = passes.at(-1) - passes.at(-2);
        if (passes.at(-2) > seconds / 2 && !within(gap, period))
          faults.push(`loop ${line} takes ${gap}, not ${JSON.stringify(period)}`);
      }
      return faults;
    };
    // A short run can mistake a long wait for a deadlock, or end before one.
    expect(faultsIn(24).length > 0 ? faultsIn(3000) : [], `seed ${seed}, ${syncRule}\n${source}`).toEqual([]);
  }
  return verdicts;
}

test('loops of constant sleeps, cues and syncs get a definite verdict, and it is right', () => {
  const verdicts = holdToRuns(600, false);
  expect(Object.keys(verdicts).sort()).toEqual(['deadlock', 'ok']);
  expect(Math.min(verdicts.ok, verdicts.deadlock)).toBeGreaterThan(125 * SCALE);
});

test('with random choices, ok never deadlocks and deadlock always does', () => {
  const verdicts = holdToRuns(150, true);
  expect(Math.min(verdicts.ok, verdicts.deadlock)).toBeGreaterThan(25 * SCALE);
  expect(verdicts['may-deadlock']).toBeGreaterThan(5 * SCALE);
  expect(verdicts.unknown).toBeLessThan(10 * SCALE);
});
