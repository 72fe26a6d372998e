// Code that is not followed. The analysis forgets whatever such code could change, so it loses precision and not truth.
import { type Syntax, type Value, RObject } from '@tutti/lang';
import type { DoubtKind } from '../model/doubts.ts';
import type { Reader } from './reader.ts';
import { Closure } from './scope.ts';
import { summarise, type Summary } from './summaries.ts';
import { itemsOf, OneOf, UNKNOWN } from './values.ts';

function allowFor(reader: Reader, summary: Summary, doubt: DoubtKind, name?: string): Value {
  reader.passedOver.add(summary);
  if (summary.doesMore) return reader.giveUp(doubt, name);
  reader.mayRaise();
  for (const variable of summary.assigns)
    for (const cell of reader.memory.variablesCalled(variable)) reader.write(cell, UNKNOWN);
  if (summary.mutates) reader.forgetContents();
  if (summary.ticks) reader.forgetTicks();
  if (summary.draws) reader.write(reader.settings.draws, UNKNOWN);
  return UNKNOWN;
}

function summaryOf({ reading }: Reader, key: object | string, code: readonly Syntax.Syntax[]): Summary {
  const summary = reading.summaries.get(key) ?? summarise(code, reading.facts.code);
  reading.summaries.set(key, summary);
  reading.evaluations += 1 + summary.assigns.size;
  return summary;
}

/** Passes over a piece of syntax that has no rule. */
export const passOver = (reader: Reader, node: Syntax.Syntax, doubt: DoubtKind): Value =>
  allowFor(reader, summaryOf(reader, node, [node]), doubt);

/** Stands for a call of any of the program's methods of this name. */
export function callOwnMethod(reader: Reader, name: string): Value {
  handOver(reader, [UNKNOWN]);
  const summary = summaryOf(reader, name, reader.facts.code.named.get(name) ?? []);
  return allowFor(reader, summary, 'unfollowedMethod', name);
}

export function mayHoldCode(reader: Reader, value: Value, depth = 0): boolean {
  const now = reader.current(value);
  if (now === UNKNOWN || now instanceof Closure || depth > 4) return true;
  if (!(now instanceof RObject)) return false;
  const inside = now instanceof OneOf ? now.options : (itemsOf(now) ?? now.contents());
  return inside.some((item) => mayHoldCode(reader, item, depth + 1));
}

/** Gives values to the language's own functions, which may call any lambda or method among them. */
export function handOver(reader: Reader, values: readonly Value[]): void {
  const { hasStrays, strays } = reader.facts.code;
  if (hasStrays && values.some((value) => mayHoldCode(reader, value))) allowFor(reader, strays, 'unfollowedLambda');
}
