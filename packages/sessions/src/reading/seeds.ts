// Seeds. Outside a loop, a seed starts a stream too long to come round, so its draws count as chance. Inside one it
// makes the same draws come in every pass, and a cue that the first pass leaves out is left out for ever.
//
// The setting `seed` is null while draws are chance. Otherwise it and `draws` say where the stream stands, if known.
import type { Value } from '@tutti/lang';
import type { Reader } from './reader.ts';
import type { Rule } from './rule.ts';
import { isConcrete, numberOf, settled, UNKNOWN } from './values.ts';

/** Calls a random function, or with a receiver a method. `byChance` gives all that could come up. */
export function draw(
  reader: Reader,
  receiver: Value | undefined,
  name: string,
  args: readonly Value[],
  byChance: () => Value,
): Value {
  const { facts, settings, reading } = reader;
  const seed = facts.reseeds ? reader.read(settings.seed) : null;
  if (seed === null) return byChance();
  if (!facts.countsDraws) return settled(byChance());
  const place = { seed: numberOf(seed), draws: numberOf(reader.read(settings.draws)) };
  const isKnown =
    place.seed !== undefined &&
    place.draws !== undefined &&
    [receiver ?? null, ...args].every((value) => isConcrete(value));
  const value = isKnown ? reading.calculator.apply(receiver, name, [...args], place) : undefined;
  // Without a list, `choose` and `pick` give a lambda that draws later.
  const isExact =
    value !== undefined && (receiver !== undefined || args.length > 0 || !['choose', 'pick'].includes(name));
  reader.write(settings.draws, isExact ? reading.calculator.draws : UNKNOWN);
  return isExact ? value : settled(byChance());
}

export function reseed(reader: Reader, seed: Value): void {
  const { isInLoop, settings } = reader;
  if (isInLoop) reader.seedLine = reader.line;
  reader.write(settings.seed, isInLoop ? (seed ?? UNKNOWN) : null);
  reader.write(settings.draws, 0);
}

const withSeed: Rule = (reader, { args, block }, wanted) => {
  const cells = [reader.settings.seed, reader.settings.draws];
  const before = cells.map((cell) => reader.read(cell));
  reseed(reader, args[0] ?? UNKNOWN);
  const value = reader.reading.call(reader, block, [], { wanted });
  cells.forEach((cell, index) => reader.write(cell, before[index]!));
  return value;
};

export const SEED_RULES: [string, Rule][] = [
  ['use_random_seed', (reader, { args }) => reseed(reader, args[0] ?? UNKNOWN)],
  ['with_random_seed', withSeed],
  ['rand_reset', (reader) => reseed(reader, reader.read(reader.settings.seed))],
];
