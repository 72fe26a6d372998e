import { msg, type Message } from '@tutti/words';
import {
  argumentError,
  isNumeric,
  kindOf,
  nameOf,
  RHash,
  toFloat,
  typeError,
  type Call,
  type RubyError,
  type Value,
} from '../../ruby/index.ts';
import { resultOf } from './notes.ts';
import type { GivenOpts } from './settings.ts';
import { RMap } from '../values/map.ts';

function hashOf(value: Value | undefined): RHash | undefined {
  if (value instanceof RHash) return value;
  return value instanceof RMap ? value.hash : undefined;
}

/** Reads opts given as hashes, then as names and values in turn. Later ones replace earlier. */
export function gatherOpts(call: Call, args: readonly Value[], into: GivenOpts = new Map()): GivenOpts {
  let index = 0;
  call.spend(40 + 20 * into.size);
  for (let hash = hashOf(args[0]); hash; hash = hashOf(args[++index])) {
    call.spend(20 * hash.size);
    for (const { key, value } of hash.entries()) {
      const name = nameOf(key);
      if (name !== undefined) into.set(name, value);
    }
  }
  if ((args.length - index) % 2 === 1) {
    throw argumentError(
      msg(
        '{name} was given a value that it has no use for. An opt needs its name, like amp: 0.5, and notes that sound together go in [square brackets].',
        { name: call.name },
      ),
      { code: 'unnamed-opt', range: call.site.argumentRanges.at(index - args.length) },
    );
  }
  for (; index < args.length; index += 2) {
    const name = nameOf(args[index]);
    if (name !== undefined) into.set(name, args[index + 1]!);
  }
  return into;
}

/** The values before the first hash, and the opts from there on. */
export function splitOpts(call: Call, args: readonly Value[], into?: GivenOpts): [Value[], GivenOpts] {
  let count = 0;
  while (count < args.length && !hashOf(args[count])) count++;
  return [args.slice(0, count), gatherOpts(call, args.slice(count), into)];
}

export const optError = (call: Call, name: string, words: Message): RubyError =>
  argumentError(words, { code: 'bad-opt', range: call.site.optRanges.get(name)?.value });

/** An opt that must be a number if it is there. Nil and false count as left out. */
export function numberOpt(call: Call, given: GivenOpts, name: string): number | undefined {
  const value = given.get(name);
  if (value === undefined || value === null || value === false) return undefined;
  if (isNumeric(value) && Number.isFinite(toFloat(value))) return toFloat(value);
  throw optError(
    call,
    name,
    msg('{name}: needs an ordinary number, not {value}.', { name, value: numberOrKind(value) }),
  );
}

export function requireNumber(call: Call, value: Value | undefined): number {
  if (isNumeric(value) && Number.isFinite(toFloat(value))) return toFloat(value);
  throw typeError(msg('{name} needs a number here, not {value}.', { name: call.name, value: numberOrKind(value) }));
}

/** Sonic Pi's truth for switches: true, or any number but 0. */
export function isOn(call: Call, value: Value): boolean {
  const result = resultOf(call, value);
  return isNumeric(result) ? toFloat(result) !== 0 : result === true;
}

/** Rounds halves away from zero, as Ruby does. */
export const rounded = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0;

/** What to call a value that is no use as a number. JSON has no Infinity or NaN, so they go as text. */
export const numberOrKind = (value: Value | undefined): string | Message =>
  isNumeric(value) ? String(toFloat(value)) : kindOf(value);
