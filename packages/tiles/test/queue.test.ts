import { Fraction } from '@tutti/time';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Duration, Q } from '../src/index.ts';
import { at, causal, law, list, listOf, plainNotes, positive, shown, shownNotes, span } from './arbitraries.ts';

const atom = (length, value) => Q.fromAtoms([{ length, value }]);
const beats = (value, period = 1) =>
  Q.merge(
    atom(1, value),
    Q.shift(
      period,
      Q.frozen(() => beats(value, period)),
    ),
  );

describe('2: queue lists', () => {
  test('figure 1', () => {
    const both = Q.fromAtoms([
      { length: 3, value: 'a' },
      { length: 5, value: 'b' },
    ]);
    const figure = Q.merge(both, Q.shift(4, Q.merge(atom(3, 'c'), Q.shift(2, Q.merge(atom(2, 'd'), atom(3, 'e'))))));
    expect(shown(figure)).toEqual(['0 3 a', '0 5 b', '4 3 c', '6 2 d', '6 3 e']);
    expect([figure, Q.tail(figure), Q.tail(Q.tail(figure))].map((q) => Q.delayToTail(q).value)).toEqual([4, 2, 0]);
  });

  test('a list holds the values that it was made from', () =>
    law(
      [plainNotes],
      (notes) => [shown(listOf(notes)), shownNotes(notes)],
      (side) => side,
    ));

  test('2.2: the getters give the canonical form', () => {
    const property = fc.property(list, list, (a, b) => {
      let rest = Q.merge(
        Q.filter(a, (value) => value !== 'a'),
        Q.merge(b, b),
      );
      for (; !Q.isEmpty(Q.tail(rest)); rest = Q.tail(rest)) {
        const next = Q.atoms(Q.tail(rest)).map(({ length, value }) => `${length.key} ${value}`);
        expect(Q.delayToTail(rest).sign).toBe(1);
        expect(next.length).toBeGreaterThan(0);
        expect(new Set(next).size).toBe(next.length);
      }
      expect([Q.delayToTail(rest).sign, Q.gap(rest).isTop]).toEqual([0, true]);
    });
    fc.assert(property, { seed: 1 });
  });

  test('equal tells lists apart exactly when their values differ', () => {
    const outcomes = new Set();
    const property = fc.property(plainNotes, plainNotes, fc.nat(8), (some, more, count) => {
      const [a, b] = [listOf(some), listOf([...some.toReversed(), ...more.slice(count)])];
      expect([Q.equal(a, b), Q.equal(b, a)]).toEqual(Array(2).fill(shown(a).join() === shown(b).join()));
      outcomes.add(Q.equal(a, b));
    });
    fc.assert(property, { seed: 1 });
    expect(outcomes.size).toBe(2);
  });

  test('2.3: merge is commutative', () => law([list, list], (a, b) => [Q.merge(a, b), Q.merge(b, a)]));
  test('2.3: merge is idempotent', () =>
    law([plainNotes], (notes) => [Q.merge(listOf(notes), listOf(notes)), listOf(notes)]));
  test('2.3: merge is associative', () =>
    law([list, list, list], (a, b, c) => [Q.merge(a, Q.merge(b, c)), Q.merge(Q.merge(a, b), c)]));
  test('2.3: shifts add up', () =>
    law([span, span, list], (d, e, q) => [Q.shift(d, Q.shift(e, q)), Q.shift(d.plus(e), q)]));
  test('2.4: a list is its atoms and its shifted tail', () =>
    law([list], (q) => [Q.merge(Q.fromAtoms(Q.atoms(q)), Q.shift(Q.delayToTail(q), Q.tail(q))), q]));

  const [f, g] = [(value) => value.toUpperCase(), (value) => (value === 'A' ? 'B' : value)];
  test('2.5: map keeps identity', () => law([list], (q) => [Q.map(q, (value) => value), q]));
  test('2.5: map keeps composition', () =>
    law([list], (q) => [Q.map(Q.map(q, f), g), Q.map(q, (value) => g(f(value)))]));
  test('2.5: stretch multiplies every start and length, also by 0', () =>
    law([span, plainNotes, fc.boolean()], (k, notes, lazy) => [
      Q.stretch(k, lazy ? Q.frozen(() => listOf(notes)) : listOf(notes)),
      listOf(notes.map(({ start, length, value }) => ({ start: start.times(k), length: length.times(k), value }))),
    ]));
  test('2.5: mapDurations changes lengths and gaps', () => {
    const longer = Q.mapDurations(Q.merge(atom(1, 'a'), Q.shift(2, atom(3, 'b'))), (d) => d.plus(Duration.ONE));
    expect(shown(longer)).toEqual(['0 2 a', '3 4 b']);
  });

  test('3.6: a list is what is taken and what is dropped', () =>
    law([span, list], (d, q) => [Q.merge(Q.take(d, q), Q.shift(d, Q.drop(d, q))), q]));
  test('3.6: take keeps what starts before the time', () =>
    law([positive, plainNotes], (d, notes) => [
      Q.take(d, listOf(notes)),
      listOf(notes.filter(({ start }) => start.compare(d) < 0)),
    ]));
  test('3.6: drop undoes shift, and leaves nothing of what is taken', () =>
    law([span, list, list], (d, a, b) => [Q.drop(d, Q.merge(Q.take(d, a), Q.shift(d, b))), b]));

  test('negative durations are refused', () => {
    expect(() => Q.shift(-1, atom(1, 'a'))).toThrow('cannot be negative');
    expect(() => atom(-1, 'a')).toThrow('cannot be negative');
    expect(() => Q.stretch(-1, atom(1, 'a'))).toThrow('0 or more');
  });

  test('endless lists can be merged, stretched, dropped and taken', () => {
    const mixed = Q.merge(Q.stretch(Fraction.of(1, 3), beats('a')), Q.map(beats('b', 0.5), f));
    expect(shown(Q.take(0.6, Q.drop(10_000, mixed)))).toEqual(['0 1 B', '0 1/3 a', '1/2 1 B', '1/3 1/3 a']);
  });

  test('an endless list with nothing in it does not hold up another', () => {
    const nothing = Q.filter(beats('a'), () => false);
    expect(shown(Q.take(50, Q.merge(nothing, Q.shift(40, atom(1, 'b')))))).toEqual(['40 1 b']);
  });

  test('a frozen list is made once, and no sooner than it is needed', () => {
    let made = 0;
    const later = Q.shift(
      5,
      Q.frozen(() => {
        made++;
        return atom(1, 'a');
      }),
    );
    expect([shown(Q.take(4, later)), made]).toEqual([[], 0]);
    expect([shown(Q.merge(later, Q.shift(1, later))), made]).toEqual([['5 1 a', '6 1 a'], 1]);
  });
});

describe('4: product, weak sum and exponent', () => {
  const mixed = fc.tuple(list, list).map(([a, b]) => Q.pair(a, b));

  test('4.1: a mixed list is its two sides', () =>
    law([mixed], (q) => [Q.merge(Q.toLeft(Q.fromLeft(q)), Q.toRight(Q.fromRight(q))), q]));
  test('4.1: the product gives back its left factor', () =>
    law([causal, causal, list], (f, g, q) => [Q.fromLeft(Q.factorProduct(f, g)(q)), f(q)]));
  test('4.1: the product gives back its right factor', () =>
    law([causal, causal, list], (f, g, q) => [Q.fromRight(Q.factorProduct(f, g)(q)), g(q)]));
  test('4.1: no other function factors the product', () =>
    law([causal, causal, list], (f, g, q) => {
      const h = (q) => Q.map(Q.merge(f(q), g(q)), (value) => (value === 'b' ? Q.left(value) : Q.right(value)));
      return [
        Q.factorProduct(
          (q) => Q.fromLeft(h(q)),
          (q) => Q.fromRight(h(q)),
        )(q),
        h(q),
      ];
    }));
  test('4.1: the weak sum acts as its left function on the left', () =>
    law([causal, causal, list], (f, g, q) => [Q.factorSum(f, g)(Q.toLeft(q)), f(q)]));
  test('4.1: the weak sum acts as its right function on the right', () =>
    law([causal, causal, list], (f, g, q) => [Q.factorSum(f, g)(Q.toRight(q)), g(q)]));
  test('4.1: those laws need functions that map empty to empty', () => {
    expect(
      shown(
        Q.factorSum(
          (q) => q,
          () => atom(1, 'x'),
        )(Q.toLeft(atom(1, 'a'))),
      ),
    ).toEqual(['0 1 a', '0 1 x']);
  });

  test('4.2: a function that lasts for ever acts on the whole list', () =>
    law([causal, list], (f, q) => [Q.apply(atom(Infinity, f), q), f(q)]));
  test('4.2: a function acts on what starts while it lasts', () =>
    law([span, positive, causal, list, list], (start, length, f, a, b) => {
      const q = Q.merge(a, Q.shift(start, b));
      return [Q.apply(Q.shift(start, atom(length, f)), q), Q.shift(start, f(Q.take(length, Q.drop(start, q))))];
    }));
  test('4.2: what is within spans and what is outside them make up the list', () =>
    law([list, list], (spans, q) => [
      Q.merge(
        Q.apply(
          Q.map(spans, () => (part) => part),
          q,
        ),
        Q.outside(spans, q),
      ),
      q,
    ]));
  test('a span covers its start and not its end', () => {
    expect(shown(Q.outside(Q.shift(at(1), atom(2, 'span')), Q.take(5, beats('a'))))).toEqual([
      '0 1 a',
      '3 1 a',
      '4 1 a',
    ]);
  });
});
