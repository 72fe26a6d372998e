import { Fraction } from '@tutti/time';
import fc from 'fast-check';
import { expect } from 'vitest';
import { Duration, Q, Tile } from '../src/index.ts';

export const at = (number) => Fraction.from(number);

/** Few enough that things often coincide. */
const fractions = (min, max) =>
  fc.tuple(fc.integer({ min, max }), fc.constantFrom(1, 1, 2, 3)).map(([top, bottom]) => Fraction.of(top, bottom));
export const span = fractions(0, 6);
export const positive = fractions(1, 6);
export const signed = fractions(-4, 4);
const value = fc.constantFrom('a', 'b', 'c');

export const plainNotes = fc.array(fc.record({ start: span, length: span, value }), { maxLength: 8, size: 'max' });
export const listOf = (notes) => Q.mergeAll(notes.map(({ start, ...atom }) => Q.shift(start, Q.fromAtoms([atom]))));

/** Half are frozen, so that both the settled and the lazy paths are taken. */
export const list = fc
  .tuple(plainNotes, fc.boolean())
  .map(([notes, lazy]) => (lazy ? Q.frozen(() => listOf(notes)) : listOf(notes)));

/** The notes of a list as sorted text, so that tests do not lean on the package's own equality. */
export function shown(list) {
  const notes = [...Q.bundles(list)].flatMap(({ time, atoms }) =>
    atoms.map(({ length, value }) => `${time} ${length.forced().key} ${value.side ?? ''}${value}`),
  );
  return [...new Set(notes)].sort();
}
export const shownNotes = (notes) =>
  [...new Set(notes.map(({ start, length, value }) => `${start} ${length} ${value}`))].sort();
export const shownTile = (tile) => [`${tile.duration.exact()}`, ...shownNotes([...tile.notes()])];

/** Checks a law, and that the cases were not mostly trivial. `sides` gives two things that must be equal. */
export function law(arbitraries, sides, show = shown, numRuns = 200) {
  let notes = 0;
  const property = fc.property(...arbitraries, (...cases) => {
    const [one, other] = sides(...cases).map((side) => show(side));
    expect(one).toEqual(other);
    notes += one.length;
  });
  fc.assert(property, { seed: 20160729, numRuns });
  expect(notes).toBeGreaterThanOrEqual(numRuns);
}

/** A tile beside the design's model of it: a duration and a set of notes. */
const moved = (notes, by) => notes.map((note) => ({ ...note, start: note.start.plus(by) }));
const negate = ({ tile, d, notes }) => ({ tile: tile.negated(), d: d.negated(), notes: moved(notes, d.negated()) });
function stretched([k, x]) {
  const by = k.sign < 0 ? k.negated() : k;
  const notes = x.notes.map(({ start, length, value }) => ({
    start: start.times(by),
    length: length.times(by),
    value,
  }));
  const model = { tile: x.tile, d: x.d.times(by), notes };
  return { ...(k.sign < 0 ? negate(model) : model), tile: x.tile.stretch(k) };
}
export const { modelled } = fc.letrec((tie) => ({
  modelled: fc.oneof(
    { maxDepth: 4, depthSize: 'xlarge' },
    fc
      .tuple(span, value)
      .map(([d, value]) => ({ tile: Tile.of(d, value), d, notes: [{ start: Fraction.ZERO, length: d, value }] })),
    signed.map((d) => ({ tile: Tile.delay(d), d, notes: [] })),
    fc.tuple(plainNotes, signed).map(([notes, d]) => ({
      tile: Tile.fromList(
        Q.frozen(() => listOf(notes)),
        d,
      ),
      d,
      notes,
    })),
    tie('modelled').map(negate),
    fc.tuple(signed, tie('modelled')).map(stretched),
    {
      weight: 4,
      arbitrary: fc.tuple(tie('modelled'), tie('modelled')).map(([x, y]) => ({
        tile: x.tile.plus(y.tile),
        d: x.d.plus(y.d),
        notes: [...x.notes, ...moved(y.notes, x.d)],
      })),
    },
  ),
}));
export const tile = modelled.map(({ tile }) => tile);

/** A function written as a user would, by recursion over the getters. */
const recursive = (step) => {
  const run = (list, state) => {
    const [here, next] = step(list, state);
    return Q.merge(
      here,
      Q.shift(
        Q.gap(list),
        Q.frozen(() => run(Q.tail(list), next)),
      ),
    );
  };
  return (list) => Q.frozen(() => run(list, 0));
};
const legato = recursive((list) => [Q.fromAtoms(Q.atoms(list).map(({ value }) => ({ length: Q.gap(list), value })))]);
const everyOther = recursive((list, count) => [
  count % 2 ? Q.empty : Q.fromAtoms(Q.atoms(list)),
  count + Math.sign(Q.atoms(list).length),
]);
const onTiles = (change) => (list) => change(Tile.fromList(list)).toList();
const only = (list, wanted) => Q.filter(list, (value) => value === wanted);
const named = (name, run) => Object.assign(run, { toString: () => name });
const halves = Duration.of(0.5);

/** Causal functions that map the empty list to itself, put together at random. */
export const { causal } = fc.letrec((tie) => ({
  causal: fc.oneof(
    { maxDepth: 3, depthSize: 'xlarge' },
    fc.constantFrom(
      named('identity', (q) => q),
      named('rename', (q) => Q.map(q, (value) => ({ a: 'b', b: 'c' })[value] ?? 'c')),
      named('without a', (q) => Q.filter(q, (value) => value !== 'a')),
      named('legato', legato),
      named('everyOther', everyOther),
      named('on release', (q) =>
        Q.flatMap(q, ({ length, value }) => Q.shift(length, Q.fromAtoms([{ length: length.times(halves), value }]))),
      ),
      named('twice as long', (q) =>
        Q.flatMap(q, ({ length, value }) => Q.fromAtoms([{ length: length.plus(length), value }])),
      ),
    ),
    span.map((d) => named(`shift ${d}`, (q) => Q.shift(d, q))),
    span.map((d) => named(`stretch 1+${d}`, (q) => Q.stretch(d.plus(Fraction.ONE), q))),
    positive.map((d) => named(`take ${d}`, (q) => Q.take(d, q))),
    span.map((d) => named(`drop and shift ${d}`, (q) => Q.shift(d, Q.drop(d, q)))),
    {
      weight: 3,
      arbitrary: fc.tuple(tie('causal'), tie('causal')).map(([f, g]) => named(`(${f} then ${g})`, (q) => g(f(q)))),
    },
    {
      weight: 2,
      arbitrary: fc
        .tuple(tie('causal'), tie('causal'))
        .map(([f, g]) => named(`(${f} with ${g})`, (q) => Q.merge(f(q), g(q)))),
    },
    tie('causal').map((f) =>
      named(`(a applies ${f})`, (q) =>
        Q.apply(
          Q.map(only(q, 'a'), () => f),
          q,
        ),
      ),
    ),
  ),
}));

/** Causal functions over tiles. They come last in a chain, since a tile cannot hold a note that never ends. */
export const causalOnTiles = fc.oneof(
  fc.constantFrom(
    named(
      'echo',
      onTiles((x) => x.eachNote((n) => n.plus(Tile.delay(2).times(n)))),
    ),
    named(
      'trill after',
      onTiles((x) => x.eachNote((n) => n.toDelay().plus(n.times(Tile.of(1, 'x').plus(Tile.of(1, 'y')))))),
    ),
    named(
      'there and back',
      onTiles((x) => x.eachNote((n) => n.plus(n).minus(n).plus(Tile.of(1, 'x')).join(Tile.of(1, 'y')))),
    ),
    named(
      'nested',
      onTiles((x) => x.eachNote((n) => n.plus(n).eachNote((m) => m.plus(m.map(() => 'x'))))),
    ),
  ),
  span.map((d) =>
    named(
      `race ${d}`,
      onTiles((x) =>
        x.eachNote((n) =>
          n
            .toDelay()
            .plus(n)
            .fork(Tile.delay(d).plus(Tile.of(1, 'x'))),
        ),
      ),
    ),
  ),
  span.map((d) =>
    named(
      `canon ${d}`,
      onTiles((x) => x.fork(Tile.delay(d).plus(x.stretch(2)))),
    ),
  ),
  span.map((d) =>
    named(
      `grace ${d}`,
      onTiles((x) => Tile.delay(d).plus(x.eachNote((n) => Tile.co(Tile.of(d, 'x')).plus(n), d))),
    ),
  ),
  span.map((d) =>
    named(
      `button ${d}`,
      onTiles((x) =>
        x
          .filter((v) => v !== 'a')
          .during(
            x.filter((v) => v === 'a'),
            (part) => part.plus(Tile.delay(d)).plus(part),
          ),
      ),
    ),
  ),
);
