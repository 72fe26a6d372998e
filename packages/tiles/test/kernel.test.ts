import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CausalityError, Duration, fromEvents, Kernel, Q, runFunction, Tile, toEvents } from '../src/index.ts';
import { at, causal, causalOnTiles, law, list, positive, shown, span } from './arbitraries.ts';

const on = (time, value) => ({ kind: 'on', time: at(time), id: value, value });
const off = (time, id) => ({ kind: 'off', time: at(time), id });
const stop = (time) => ({ kind: 'stop', time: at(time) });
const text = ({ time, kind, value, id }) => [time, kind, value ?? id].join(' ').trim();
const onTiles = (change) => (input, length) => change(Tile.fromList(input, length)).toList();
const echo = onTiles((input) => input.eachNote((n) => n.plus(Tile.delay(2).times(n))));
const metronome = () => Q.merge(Q.fromAtoms([{ length: 0.5, value: 'tick' }]), Q.shift(1, Q.frozen(metronome)));
const anyCausal = fc.oneof(
  causal,
  fc.tuple(causalOnTiles, causal).map(([f, g]) => Object.assign((q) => g(f(q)), { toString: () => `${f} then ${g}` })),
);

function start(run) {
  const output = [];
  const kernel = new Kernel(run, (event) => output.push(event));
  /** Sends events, advances, and gives what came out. */
  const play = (until, ...events) => {
    events.forEach((event) => kernel.send(event));
    kernel.advance(at(until));
    return output.splice(0).map(text);
  };
  return { kernel, output, play };
}

describe('3.1: events', () => {
  test('a list survives the trip through events', () => law([list], (q) => [fromEvents(toEvents(q)), q]));
  test('events survive the trip through a list', () =>
    law(
      [list],
      (q) => [toEvents(fromEvents(toEvents(q))), toEvents(q)],
      (events) => [...events].map(text),
    ));

  test('a stream is well bracketed, and ends an old value before it starts a new one', () => {
    const q = Tile.sum([Tile.of(1, 'a'), Tile.of(2, 'a'), Tile.of(0, 'b')]).toList();
    expect([...toEvents(q)].map(text)).toEqual([
      '0 start',
      '0 on a',
      '1 off 1',
      '1 on a',
      '3 off 2',
      '3 on b',
      '3 off 3',
      '3 stop',
    ]);
  });

  test('endless streams are read only as far as needed', () => {
    expect(shown(Q.take(2, fromEvents(runFunction(echo, toEvents(metronome())))))).toEqual([
      '0 1/2 tick',
      '1 1/2 tick',
      '1/2 1 tick',
      '3/2 1 tick',
    ]);
  });
});

describe('3.5: on the fly', () => {
  test('a causal function gives the same as on the whole input', () =>
    law([anyCausal, list], (f, q) => [fromEvents(runFunction(f, toEvents(q))), f(q)], shown, 1500));

  test('no output depends on later input, or on how time is cut up', () =>
    law(
      [anyCausal, list, list, positive, fc.array(span)],
      (f, q, other, now, pauses) => {
        const past = [...toEvents(q)].filter(({ time, kind }) => time.compare(now) <= 0 && kind !== 'stop');
        const future = [...toEvents(Q.shift(now.plus(at(0.01)), other))].filter(({ time }) => time.sign > 0);
        const [blind, told] = [start(f), start(f)];
        for (const event of past) blind.kernel.send(event);
        for (const event of [...past, ...future]) told.kernel.send(event);
        for (const time of pauses.filter((time) => time.compare(now) < 0).sort((a, b) => a.compare(b)))
          blind.kernel.advance(time);
        blind.kernel.advance(now);
        told.kernel.advance(now.plus(at(20)));
        return [blind.output, told.output.filter(({ time }) => time.compare(now) <= 0)];
      },
      (events) => events.map(({ time, kind, value }) => `${time} ${kind} ${value}`).sort(),
      500,
    ));

  test('the final example reacts to a key at once, and to its release at once', () => {
    const { kernel, output, play } = start(echo);
    expect(play(1, on(1, 'c'))).toEqual(['0 start', '1 on c']);
    expect([play(2), kernel.nextWake]).toEqual([[], undefined]);
    kernel.send(off(2.5, 'c'));
    kernel.advance(at(2.5));
    expect(output.splice(0)).toEqual([off(2.5, 1), { ...on(2.5, 'c'), id: 2, length: at(3) }]);
    expect(kernel.nextWake).toEqual(at(5.5));
    expect(play(9, stop(4))).toEqual(['11/2 off 2', '11/2 stop']);
  });

  test('a held button applies a function to what is played meanwhile', () => {
    const { play } = start((input) => {
      const [keys, button] = [Q.fromLeft(input), Q.fromRight(input)].map((side) => Tile.fromList(side));
      return keys.during(button, (part) => part.map((note) => note + 12)).toList();
    });
    const [key, button] = [
      (time, note) => ({ ...on(time, Q.left(note)), id: note }),
      { ...on(2, Q.right('a')), id: 'a' },
    ];
    expect(play(3, key(1, 60), button, key(3, 62))).toEqual(['0 start', '1 on 60', '3 on 74']);
    expect(play(5, off(4, 'a'), key(4, 64), off(5, 62))).toEqual(['4 on 64', '5 off 2']);
  });

  test('timers run an endless list for as long as a key is held', () => {
    const { kernel, play } = start((input) => Q.flatMap(input, ({ length }) => Q.take(length, metronome())));
    expect(play(2.25, on(1, 'c'))).toEqual(['0 start', '1 on tick', '3/2 off 1', '2 on tick']);
    expect([play(50, off(2.75, 'c')), kernel.nextWake]).toEqual([['5/2 off 2'], undefined]);
  });

  test("a user's function is called once for each note, when that note starts", () => {
    const calls = [];
    const { play } = start(
      onTiles((input) => {
        const changed = input.eachNote((n, value) => {
          calls.push(value);
          return n;
        });
        return changed.fork(Tile.delay(1).plus(changed));
      }),
    );
    play(1.5, on(1, 'c'), on(2, 'd'));
    expect(calls).toEqual(['c']);
    play(9);
    expect(calls).toEqual(['c', 'd']);
  });

  test('stop lets go of held keys and gives the input its length; a second press lets go of the first', () => {
    const { play } = start(onTiles((input) => input.plus(Tile.of(1, 'end'))));
    expect(play(9, on(1, 'c'), on(2, 'c'), off(2.5, 'x'), stop(3), on(3.5, 'd'))).toEqual([
      '0 start',
      '1 on c',
      '2 off 1',
      '2 on c',
      '3 off 2',
      '3 on end',
      '4 off 3',
      '4 stop',
    ]);
  });

  test('input for a time that is settled is refused', () => {
    const { play } = start(echo);
    play(2);
    expect(() => play(3, on(2, 'c'))).toThrow('2 is too late');
  });
});

describe('3.6: causality', () => {
  const eachNote = (change) => onTiles((input) => input.eachNote(change));
  const lengthOfC = 'how long c is held from time 1';

  test.each([
    ['drop', (q) => Q.drop(1, q), 'what is played next after time 0'],
    ['a stretch below 1', (q) => Q.stretch(0.5, q), 'what is played next after time 0'],
    ['a stretch by 0', (q) => Q.stretch(0, q), 'what is played next after time 0'],
    ['reading the tail too soon', (q) => Q.fromAtoms(Q.atoms(Q.tail(q))), 'what is played next after time 0'],
    ['a negative delay', onTiles((input) => Tile.delay(-1).plus(input)), 'what is played next after time 0'],
    ['a coreset of the input', onTiles((input) => Tile.co(input)), 'when the input ends'],
    ['half a note', eachNote((n) => n.stretch(0.5)), lengthOfC],
    [
      'half a note, after a wait that runs out',
      eachNote((n) => Tile.of(n.duration.times(Duration.of(0.5)).plus(Duration.ONE), 'x')),
      lengthOfC,
    ],
    ['a note that ends where it starts', eachNote((n) => Tile.co(n)), lengthOfC],
    ['a choice by length', eachNote((n) => (n.duration.minus(Duration.ONE).sign() > 0 ? n : Tile.ZERO)), lengthOfC],
    ['a note times itself', eachNote((n) => n.times(n)), lengthOfC],
    ['a pick-up', eachNote((n) => Tile.co(Tile.of(0.25, 'x')).plus(n)), 'of a note 1/4 before it is played'],
  ])('%s needs the future, and the error says what', (_, run, needed) => {
    const { kernel, output, play } = start(run);
    expect(() => play(9, on(1, 'c'), off(5, 'c'))).toThrow(
      `This needs to know ${needed}, which is still in the future.`,
    );
    const count = (kind) => output.filter((event) => event.kind === kind).length;
    expect([kernel.isOver, count('off'), count('stop')]).toEqual([true, count('on'), 1]);
  });

  test('the error carries the value as data', () => {
    expect(() => [
      ...runFunction(
        eachNote((n) => Tile.co(n)),
        [on(1, 60)],
      ),
    ]).toThrow(CausalityError);
    expect(() => [
      ...runFunction(
        eachNote((n) => Tile.co(n)),
        [on(1, 60)],
      ),
    ]).toThrow(expect.objectContaining({ needed: { kind: 'length', value: 60, since: at(1) } }));
  });

  test('a choice by length is causal once the note has ended', () => {
    const ifLong = ({ length, value }) =>
      Q.shift(
        length,
        Q.frozen(() => (length.exact().value > 1 ? Q.fromAtoms([{ length: 1, value }]) : Q.empty)),
      );
    const { play } = start((input) => Q.flatMap(input, ifLong));
    expect(play(4, on(1, 'c'), on(1, 'd'), off(1.5, 'c'), off(3, 'd'))).toEqual(['0 start', '3 on d', '4 off 1']);
  });
});

test('the kernel lets go of the past', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { kernel, output } = start((input) => {
    const [keys, button] = [Q.fromLeft(input), Q.fromRight(input)].map((side) => Tile.fromList(side));
    return echo(keys.during(button, (part) => part.plus(part)).toList(), Duration.ZERO);
  });
  const played = [];
  for (let beat = 1; beat <= 400; beat++) {
    // The button is pressed only at first, so that a long wait for it is covered too.
    const value = beat < 50 && beat % 5 === 0 ? Q.right({}) : Q.left({});
    played.push(new WeakRef(value.value));
    kernel.send({ ...on(beat, value), id: beat });
    kernel.send(off(beat + 1.5, beat));
    kernel.advance(at(beat));
    output.length = 0;
  }
  await new Promise((resolve) => setImmediate(resolve));
  collect();
  expect(played.filter((note) => note.deref()).length).toBeLessThan(20);
  expect(kernel.isOver).toBe(false);
});
