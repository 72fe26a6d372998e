// A statement that reads a shared variable with a few values is read once for each. The graph notes which branch is
// for which value, and where the variable is written, so that the exploration can tell which branch a run takes.
import type { Value } from '@tutti/lang';
import { BUDGET } from '../model/budget.ts';
import type { Reader } from './reader.ts';
import { optionsOf, same } from './values.ts';

/** `site` is a statement or a loop's condition. The last round found what it reads. */
export function forSharedValues(reader: Reader, site: object, read: () => Value): Value {
  const { memory, site: outer } = reader;
  const cells = reader.isInStep ? memory.sharedReadBy(site) : [];
  const from = (index: number): Value => {
    const cell = cells[index];
    if (!cell) {
      reader.site = site;
      return read();
    }
    const values = memory.valuesOf(cell)!;
    const options = optionsOf(reader.read(cell));
    const numbers = options.map((option) => values.findIndex((value) => same(value, option)));
    if (options.length === 1 || numbers.includes(-1) || reader.splits * options.length > BUDGET.splits)
      return from(index + 1);
    const each = options.map((option, place) => (): Value => {
      reader.add({ kind: 'holds', value: numbers[place]! });
      reader.path.pinned = new Map(reader.path.pinned).set(cell, option);
      return from(index + 1);
    });
    reader.splits *= each.length;
    const value = reader.branch(false, each, cell.key!);
    reader.splits /= each.length;
    return value;
  };
  const value = from(0);
  reader.site = outer;
  return value;
}
