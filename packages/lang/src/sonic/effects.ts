// What each function may do, by name. Whatever needs a list of functions of some kind takes it from here.
import type { FunctionEffect } from './base/function-effect.ts';
import { GROUPS, library } from './library.ts';

/** Ruby's own functions have no entries. One that is not listed here may do anything. */
const RUBY_EFFECTS: [names: string[], effects: FunctionEffect[]][] = [
  // eslint-disable-next-line lingui/no-unlocalized-strings -- names of functions
  [['format', 'sprintf', 'Integer', 'Float', 'Rational', 'String', 'Array'], []],
  [['block_given?', '__method__'], ['reads']],
  [['require', 'require_relative', 'include', 'public', 'private'], ['sets']],
  [['srand'], ['seeds']],
  [['pp', 'warn', 'printf', 'putc'], ['prints']],
  [['raise', 'fail'], ['ends']],
  [['proc', 'lambda'], ['keepsBlock']],
];

const EFFECTS = new Map<string, readonly FunctionEffect[]>();
for (const name of library.functions.keys()) EFFECTS.set(name, ['evaluates']);
for (const [names, effects] of RUBY_EFFECTS) for (const name of names) EFFECTS.set(name, effects);
for (const { name, effects } of Object.values(GROUPS).flat()) EFFECTS.set(name, effects);

/** Undefined if the language has no such function. */
export const effectsOf = (name: string): readonly FunctionEffect[] | undefined => EFFECTS.get(name);

/** The functions that have any of these effects. */
export const functionsThat = (...wanted: FunctionEffect[]): ReadonlySet<string> =>
  new Set(
    [...EFFECTS].filter(([, effects]) => wanted.some((effect) => effects.includes(effect))).map(([name]) => name),
  );

const METHOD_NAMES = new Set([...library.methods.values()].flatMap((table) => [...table.keys()]));

export const isBuiltInMethod = (name: string): boolean => METHOD_NAMES.has(name);
