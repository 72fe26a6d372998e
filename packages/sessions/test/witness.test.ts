// Each witness is replayed: the interpreter must pass its cues at its times, and then be stuck on its lines.
import { expect, test } from 'vitest';
import { cuedProgram } from './generate.ts';
import { check, checkRoom, live } from './harness.ts';
import { play } from './oracle.ts';

function isReplayedBy({ events, stuck }, { steps, lines }, part = 'a') {
  const happens = (kind, party, t) =>
    events.some(
      (event) =>
        event.kind === kind &&
        event.part === (party.part ?? part) &&
        event.line === party.line &&
        Math.abs(event.t - t) < 1e-5,
    );
  const isPlayed = ({ from, to, t }) => {
    if (!from) return stuck.some((thread) => thread.part === (to.part ?? part) && thread.waiting.line === to.line);
    return (from.thread === 'room' || happens('cue', from, t)) && (!to || happens('sync', to, t));
  };
  return lines.length > 0 && steps.every(isPlayed);
}

const secondsFor = ({ steps }) => 2 * Math.max(...steps.map(({ t, since }) => t ?? since)) + 16;

test('a witness has each cue on the way, and ends with the waits', () => {
  const source =
    live('call', 'cue :ask', 'sync :answer', 'sleep 1') +
    live('reply', 'sync :ask', 'sleep 1', 'cue :answer if tick < 1');
  const [witness, ...others] = check(source).witnesses;
  expect(others).toEqual([]);
  expect(witness.lines).toEqual([3, 7]);
  expect(witness.steps.map(({ from, to, cue, since, t }) => [from?.line, to.line, cue, t ?? since])).toEqual([
    [2, 7, ':ask', 0],
    [9, 3, ':answer', 1],
    [2, 7, ':ask', 2],
    [undefined, 3, ':answer', 2],
    [undefined, 7, ':ask', 3],
  ]);
  expect(isReplayedBy(play({ a: source }, 32), witness)).toBe(true);
  expect(isReplayedBy(play({ a: source.replace('tick < 1', 'true') }, 32), witness)).toBe(false);
});

test('a witness crosses the parts of a room', () => {
  const parts = { a: live('cat', 'sleep 1', 'sync :dog'), b: live('dog', 'sleep 2', 'sync :cat') };
  const [witness] = checkRoom(parts).parts[0].analysis.witnesses;
  expect(witness.steps.at(-1).to).toMatchObject({ part: 'b', line: 3 });
  expect(isReplayedBy(play(parts, 32), witness)).toBe(true);
});

test.each(['together', 'ordered'])(
  'the interpreter replays the witness of each generated deadlock, under %s',
  (syncRule) => {
    let replayed = 0;
    for (let seed = 0; seed < 200; seed++) {
      const source = cuedProgram(seed, false);
      const { verdict, witnesses } = check(source, { syncRule, roomCues: syncRule === 'together' });
      if (verdict !== 'deadlock') continue;
      expect(witnesses.length, source).toBeGreaterThan(0);
      for (const witness of witnesses) {
        expect(
          isReplayedBy(play({ a: source }, secondsFor(witness), syncRule), witness),
          source + JSON.stringify(witness),
        ).toBe(true);
        replayed += 1;
      }
    }
    expect(replayed).toBeGreaterThan(40);
  },
  60_000,
);

test('where chance decides, some seed plays the witness', () => {
  const source =
    live('call', 'cue :ask', 'sync :answer') +
    live('reply', 'sync :ask', 'sleep [1, 2].choose', 'cue :answer if one_in(2)');
  const [witness] = check(source).witnesses;
  const runs = Array.from({ length: 40 }, (_, seed) => play({ a: `use_random_seed ${seed}; ${source}` }, 32));
  expect(runs.some((run) => isReplayedBy(run, witness))).toBe(true);
});
