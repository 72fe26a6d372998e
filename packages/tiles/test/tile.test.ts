import { Fraction } from '@tutti/time';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Tile } from '../src/index.ts';
import { law, modelled, positive, shownNotes, shownTile, signed, tile } from './arbitraries.ts';

const { delay, re, co, ZERO } = Tile;
const holds = (arbitraries, sides) => law(arbitraries, sides, shownTile);
const asLongAs = (x, y) => y.plus(x.toDelay()).minus(y.toDelay());
const lasting = tile.filter((x) => x.duration.sign() !== 0);
const [a, b, c] = ['a', 'b', 'c'].map((value, index) => Tile.of(index + 1, value));

test("sum, negation and stretch follow the design's model", () =>
  law(
    [modelled],
    ({ tile, d, notes }) => [shownTile(tile), [`${d}`, ...shownNotes(notes)]],
    (side) => side,
    1000,
  ));

test('equals tells tiles apart exactly when their durations or notes differ', () => {
  const outcomes = new Set();
  const property = fc.property(tile, tile, (x, y) => {
    for (const other of [y, x.fork(asLongAs(x, y)), x.minus(x).plus(x), x.plus(delay(1))]) {
      expect(x.equals(other)).toBe(shownTile(x).join() === shownTile(other).join());
      outcomes.add(x.equals(other));
    }
  });
  fc.assert(property, { seed: 1 });
  expect(outcomes.size).toBe(2);
});

describe('5: the additive algebra', () => {
  test('5.2: a delay lasts its duration', () =>
    law(
      [signed],
      (d) => [shownTile(delay(d)), [`${d}`]],
      (side) => side,
    ));
  test('5.3: durations add up', () =>
    holds([tile, tile], (x, y) => [delay(x.plus(y).duration), delay(x.duration.plus(y.duration))]));
  test('5.3: the sum is associative', () =>
    holds([tile, tile, tile], (x, y, z) => [x.plus(y.plus(z)), x.plus(y).plus(z)]));
  test('5.3: 0 is neutral', () => holds([tile], (x) => [ZERO.plus(x).plus(ZERO), x]));
  test('5.3: the sum is not commutative', () => expect(a.plus(b).equals(b.plus(a))).toBe(false));
  test('5.4: negation turns a sum round', () =>
    holds([tile, tile], (x, y) => [x.plus(y).negated(), y.negated().minus(x)]));
  test('5.4: negation undoes itself', () => holds([tile], (x) => [x.negated().negated(), x]));
  test('5.4: figure 6', () => {
    expect(shownTile(c.minus(a))).toEqual(['2', '0 3 c', '2 1 a']);
    expect(shownTile(c.negated().plus(a))).toEqual(['-2', '-3 1 a', '-3 3 c']);
    expect(shownTile(a.minus(a))).toEqual(['0', '0 1 a']);
  });
  test('5.5: a value of negative duration is a negation', () =>
    holds([signed], (d) => [Tile.of(d.negated(), 'a'), Tile.of(d, 'a').negated()]));
  test('5.6: tiles of one duration commute in parallel', () =>
    holds([tile, tile], (x, y) => [x.minus(asLongAs(x, y)), asLongAs(x, y).minus(x)]));
  test('5.6: x - x + x is x', () => holds([tile], (x) => [x.minus(x).plus(x), x]));
  test('5.6: -x is the only inverse of x', () => {
    let inverses = 0;
    const property = fc.property(tile, tile, (x, other) => {
      for (const y of [other, x.negated(), x.toDelay().negated(), x.negated().plus(re(other))]) {
        const isInverse = x.plus(y).plus(x).equals(x) && y.plus(x).plus(y).equals(y);
        expect(isInverse).toBe(y.equals(x.negated()));
        inverses += Number(isInverse);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(inverses).toBeGreaterThanOrEqual(100);
  });
  test('5.7: delays are a group like the durations', () =>
    holds([signed, signed], (d, e) => [delay(d).minus(delay(e)), delay(d.minus(e))]));
  test('5.7: toDelay keeps sums and negation, and is a projection', () =>
    holds([tile, tile], (x, y) => [x.minus(y).toDelay().toDelay(), x.toDelay().minus(y.toDelay())]));
  test('5.7: the natural order is having all the notes of the other, is stable under sum, and has the delay on top', () => {
    const outcomes = new Set();
    const property = fc.property(tile, tile, tile, (x, other, z) => {
      for (const [low, high] of [
        [x, other],
        [x, asLongAs(x, other)],
        [other.fork(x), x],
      ]) {
        const below = shownTile(high).every((line) => shownTile(low).includes(line));
        expect([low.isBelow(high), low.equals(low.minus(low).plus(high))]).toEqual([below, below]);
        if (below)
          expect([
            z.plus(low).isBelow(z.plus(high)),
            low.plus(z).isBelow(high.plus(z)),
            high.isBelow(low.toDelay()),
          ]).toEqual([true, true, true]);
        outcomes.add(below);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(outcomes.size).toBe(2);
  });
});

describe('6: the multiplicative algebra', () => {
  test('6.1: reset', () => holds([tile, tile], (x, y) => [re(x, y), x.minus(x).plus(y).minus(y).plus(re())]));
  test('6.1: coreset', () =>
    holds([tile, tile], (x, y) => [co(x, y), x.negated().plus(x).minus(y).plus(y).plus(co())]));
  test('6.2: figure 9', () => {
    expect(shownTile(c.fork(a))).toEqual(['1', '0 1 a', '0 3 c']);
    expect(shownTile(a.join(c))).toEqual(['1', '-2 3 c', '0 1 a']);
  });
  test('6.2: for tiles of one duration, fork and join are the same and commute', () =>
    holds([tile, tile], (x, y) => [x.fork(asLongAs(x, y)), asLongAs(x, y).join(x)]));
  test('6.3: stretch keeps negation', () =>
    holds([positive, tile], (k, x) => [x.negated().stretch(k), x.stretch(k).negated()]));
  test('6.3: stretch keeps sums', () =>
    holds([positive, tile, tile], (k, x, y) => [x.plus(y).stretch(k), x.stretch(k).plus(y.stretch(k))]));
  test('6.3: the product is commutative', () => holds([tile, tile], (x, y) => [x.times(y), y.times(x)]));
  test('6.3: durations multiply', () =>
    holds([tile, tile], (x, y) => [x.times(y).toDelay(), delay(x.duration.times(y.duration))]));
  test('6.3: a number times a tile is a stretch, whatever their signs', () =>
    holds([signed, tile], (k, x) => [delay(k).times(x), x.stretch(k)]));
  test('6.3: three against two', () => {
    expect(shownTile(Tile.sum([a, a, a]).times(Tile.sum([a, a]).map(() => 'b')))).toEqual([
      '6',
      '0 2 a',
      '0 3 b',
      '2 2 a',
      '3 3 b',
      '4 2 a',
    ]);
  });
  test('6.4: the reciprocal is two stretches', () =>
    holds([lasting], (x) => {
      const k = Fraction.ONE.over(x.duration.exact());
      return [x.reciprocal(), x.stretch(k).stretch(k)];
    }));
  test('6.4: the reciprocal undoes itself', () => holds([lasting], (x) => [x.reciprocal().reciprocal(), x]));
  test('6.4: x / x lasts 1', () => holds([lasting], (x) => [x.over(x).toDelay(), delay(1)]));
  test('6.4: a tile of no duration has no reciprocal', () => expect(() => a.over(re(a))).toThrow('no reciprocal'));
  test('6.5: flatten undoes nested', () => holds([tile], (x) => [Tile.flatten(x.nested()), x]));
  test('6.5: the final example repeats each note at twice its length', () =>
    law(
      [modelled],
      ({ tile, d, notes }) => {
        const echo = (n) => n.plus(delay(2).times(n));
        const echoes = notes.map(({ start, length, value }) => ({
          start: start.plus(length),
          length: length.plus(length),
          value,
        }));
        const expected = [`${d}`, ...shownNotes([...notes, ...echoes])];
        return [
          [...shownTile(Tile.flatten(tile.nested().map(echo))), ...shownTile(tile.eachNote(echo))],
          [...expected, ...expected],
        ];
      },
      (side) => side,
    ));
});

describe('working with notes', () => {
  test('a tile is what is taken plus what is dropped', () =>
    holds([signed, tile], (d, x) => [x.take(d).plus(x.drop(d)), x]));
  test('during with no change changes nothing', () => holds([tile, tile], (x, y) => [x.during(y, (part) => part), x]));

  test('during changes only what starts within the spans', () => {
    const tune = Tile.sum([a, a, a, a]);
    const changed = tune.during(delay(1).plus(b), (part, span) =>
      part.plus(part.map(() => span)).filter((value) => value === 'b'),
    );
    expect(shownTile(changed)).toEqual(['4', '0 1 a', '3 1 a', '3 1 b', '4 1 b']);
  });

  test('each note of a known tile can get a pick-up, and the function is called at once, in order', () => {
    const seen = [];
    const graced = Tile.sum([a, b, c]).eachNote((n, value) => {
      seen.push(value);
      return co(Tile.of(0.5, 'x')).plus(n);
    });
    expect(seen).toEqual(['a', 'b', 'c']);
    expect(shownTile(graced)).toEqual(['6', '-1/2 1/2 x', '0 1 a', '1 2 b', '1/2 1/2 x', '3 3 c', '5/2 1/2 x']);
  });

  test('notes that start together keep the order in which they were written', () => {
    const order = (tile) => [...tile.notes()].map(({ value }) => value).join('');
    const chord = re(a, b, c);
    expect([chord, chord.map((value) => value), chord.stretch(2).eachNote((n) => n)].map(order)).toEqual([
      'abc',
      'abc',
      'abc',
    ]);
  });

  test('values are equal by their key, and other objects only to themselves', () => {
    const count = (make) => [...Tile.of(1, make()).fork(Tile.of(1, make())).notes()].length;
    expect([count(() => ({ key: 'c4' })), count(() => ({}))]).toEqual([1, 2]);
    expect(Tile.of(1, 1).equals(Tile.of(1, '1'))).toBe(false);
  });

  test.each([
    ['left', (x, y) => x.plus(y)],
    ['right', (x, y) => y.plus(x)],
    ['left, backwards', (x, y) => x.minus(y)],
  ])('a sum of 50,000 from the %s does not overflow the stack', (_, add) => {
    let sum = ZERO;
    for (let count = 0; count < 50_000; count++) sum = add(sum, a);
    expect([...sum.map((value) => value).notes()]).toHaveLength(50_000);
  });

  test('a tile that holds itself many times over is read once', () => {
    let x = a.plus(b);
    for (let count = 0; count < 200; count++) x = x.minus(delay(3)).plus(re(c)).plus(x);
    expect(shownTile(x)).toEqual(['3', '0 1 a', '0 3 c', '1 2 b']);
  });
});
