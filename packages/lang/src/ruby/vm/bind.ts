import { msg, type Message } from '@tutti/words';
import { argumentError, arityError, type RubyError } from '../model/errors.ts';
import { RHash } from '../model/hash.ts';
import { RObject, type Value } from '../model/object.ts';
import type { RProc } from '../model/proc.ts';
import { nameOf, RArray } from '../model/values.ts';
import type { Signature } from './frame.ts';
import type { StepMeter } from './step-meter.ts';

/** `strictName` is what errors call a method or lambda; a plain block has none, and takes any number of values. */
export interface Arguments {
  args: readonly Value[];
  hasKeywords: boolean;
  block: RProc | undefined;
  strictName: string | Message | undefined;
}

const THIS_BLOCK = msg('This block');

function keywordError(kind: 'missing' | 'unknown', owner: string | Message, keys: string[]): RubyError {
  const opts = keys.map((key) => `${key}:`);
  return argumentError(
    kind === 'missing'
      ? msg('{owner} needs {opts} as well.', { owner, opts })
      : msg('{owner} does not take {opts}', { owner, opts }),
    {
      code: `${kind}-keyword`,
      rubyMessage: `${kind} keyword${keys.length > 1 ? 's' : ''}: ${keys.map((key) => `:${key}`).join(', ')}`,
    },
  );
}

function bindKeywords(
  signature: Signature,
  registers: (Value | undefined)[],
  given: RHash | undefined,
  owner: string | Message,
): void {
  const { keywords, keywordRest } = signature;
  const missing = keywords.filter(({ name, required }) => required && !given?.has(name));
  if (missing.length)
    throw keywordError(
      'missing',
      owner,
      missing.map(({ name }) => name),
    );
  for (const { name, register } of keywords) registers[register] = given?.get(name);
  const others = [...(given?.entries() ?? [])].filter(({ key }) => !keywords.some(({ name }) => name === key));
  if (keywordRest >= 0) registers[keywordRest] = RHash.from(others.map(({ key, value }) => [key, value]));
  else if (others.length)
    throw keywordError(
      'unknown',
      owner,
      others.slice(0, 5).map(({ key }) => nameOf(key) ?? '?'),
    );
}

/** Puts arguments into a new frame's registers. An optional parameter that is not given is left undefined. */
export function bind(
  signature: Signature,
  registers: (Value | undefined)[],
  { args, hasKeywords, block, strictName }: Arguments,
  meter: StepMeter,
): void {
  const { before, optional, hasRest, after } = signature;
  const takesKeywords = signature.keywords.length > 0 || signature.keywordRest >= 0;
  const required = before + after;
  let count = args.length;
  const last = args[count - 1];
  const keywords = takesKeywords && hasKeywords && last instanceof RHash ? last : undefined;
  if (keywords) count -= 1;
  if (strictName !== undefined) {
    const most = hasRest ? Infinity : required + optional;
    if (count < required || count > most) throw arityError(strictName, count, required, most);
  } else if (count === 1 && signature.unpacks && args[0] instanceof RObject) {
    const unpacked = args[0].unpacked();
    if (unpacked) [args, count] = [unpacked, unpacked.length];
  }
  let register = 0;
  let next = 0;
  for (; register < before; next++) registers[register++] = next < count ? args[next] : null;
  for (let n = 0; n < optional; n++) registers[register++] = next < count - after ? args[next++] : undefined;
  if (hasRest) {
    const end = Math.max(next, count - after);
    meter.fuel -= 8 + end - next;
    registers[register++] = new RArray(args.slice(next, end));
    next = end;
  }
  for (let n = 0; n < after; n++) {
    registers[register++] = next < count ? args[next] : null;
    next += 1;
  }
  if (takesKeywords) {
    meter.fuel -= 30 + (30 + signature.keywords.length) * (keywords?.size ?? 1);
    bindKeywords(signature, registers, keywords, strictName ?? THIS_BLOCK);
  }
  if (signature.block >= 0) registers[signature.block] = block ?? null;
}
