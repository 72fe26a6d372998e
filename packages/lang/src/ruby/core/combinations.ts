import { Core } from '../model/classes.ts';
import { methods, type Call, type NativeFunction } from '../model/native.ts';
import type { Value } from '../model/object.ts';
import type { RArray } from '../model/values.ts';
import { asIndex, asItems } from './arguments.ts';
import { building, append, each, walkPuller, yielding } from './iteration.ts';
import type { Puller } from './sequences.ts';

/** The first index at or after `from` that may follow those chosen so far. */
type Allowed = (from: number, chosen: readonly number[]) => number;

/** Every way to choose one item from each column, in order, without recursion. */
function choices(call: Call, length: number, column: (place: number) => readonly Value[], allowed: Allowed): Puller {
  const chosen: number[] = [];
  let from = length < 0 ? undefined : 0;
  const back = (): void => {
    from = chosen.length ? chosen.pop()! + 1 : undefined;
  };
  return () => {
    while (from !== undefined) {
      call.spend(4);
      if (chosen.length === length) {
        const choice = call.array(chosen.map((index, place) => column(place)[index]!));
        back();
        return choice;
      }
      const next = allowed(from, chosen);
      if (next >= column(chosen.length).length) back();
      else {
        chosen.push(next);
        from = 0;
      }
    }
    return undefined;
  };
}

const choosing = (allowed: (call: Call) => Allowed, repeats: boolean): NativeFunction<RArray> =>
  yielding((call, self, block, count?) => {
    const { items } = call.hold(call.array(self.items.slice()));
    const length = count === undefined ? items.length : asIndex(call, count);
    call.reserve(length);
    return each(
      block,
      choices(call, length > items.length && !repeats ? -1 : length, () => items, allowed(call)),
      self,
    );
  });

const unused =
  (call: Call): Allowed =>
  (from, chosen) => {
    for (; chosen.includes(from); from++) call.spend(chosen.length);
    call.spend(chosen.length);
    return from;
  };

export const combinationMethods = methods<RArray>(Core.Array, {
  'combination (1..1)': choosing(() => (from, chosen) => Math.max(from, (chosen.at(-1) ?? -1) + 1), false),
  'repeated_combination (1..1)': choosing(() => (from, chosen) => Math.max(from, chosen.at(-1) ?? 0), true),
  'permutation (0..1)': choosing(unused, false),
  'repeated_permutation (1..1)': choosing(() => (from) => from, true),
  'product (0..)': (call, self, ...others) => {
    const columns = [self, ...others].map((list) => call.hold(call.array(asItems(call, list).slice())).items);
    const pull = choices(
      call,
      columns.length,
      (place) => columns[place]!,
      (from) => from,
    );
    if (call.block) return each(call.block, pull, self);
    call.reserve(columns.reduce((total, { length }) => total * length, 1));
    const rows = building(call);
    return walkPuller(call, pull, { visit: (row) => append(rows, row), finish: () => rows });
  },
});
