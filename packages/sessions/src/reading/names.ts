// Kinds of function and of method. Those of functions come from the effects that their entries state.
import { effectsOf, FUNCTIONS, functionsThat, type FunctionEffect } from '@tutti/lang';

export const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const isBuiltIn = (name: string): boolean => effectsOf(name) !== undefined;

export const does = (name: string, effect: FunctionEffect): boolean => effectsOf(name)?.includes(effect) ?? false;

/** Whether a function is built in and has no other effects than these. */
export const doesOnly = (name: string, allowed: readonly FunctionEffect[]): boolean =>
  effectsOf(name)?.every((effect) => allowed.includes(effect)) ?? false;

/** What a function may do and still be passed over, since no time and no cue depends on it. */
export const UNTIMED: readonly FunctionEffect[] = ['reads', 'readsTempo', 'gets', 'sets', 'prints', 'sounds', 'draws'];

export const SENDERS = functionsThat('cues');
export const LISTENERS = functionsThat('syncs');
export const DRAWERS = functionsThat('draws');

/** Their arguments only shape sounds and prints. */
export const SOUND_SHAPERS: ReadonlySet<string> = new Set(
  FUNCTIONS.filter(
    ({ name, block }) => !block && effectsOf(name)!.length > 0 && doesOnly(name, ['sounds', 'forks', 'sets', 'prints']),
  ).map(({ name }) => name),
);

const MUTATORS = words(
  '<< push append pop shift unshift prepend insert concat delete delete_at delete_if keep_if clear fill replace store update',
);

/** Whether a method changes its receiver. names.test.ts holds this to every method of lists, hashes and text. */
export const isMutator = (name: string): boolean => MUTATORS.has(name) || /^(\w+[!=]|\[\]=)$/.test(name);

/** Methods that run or change code by name. names.test.ts holds this to every method of Object and Module. */
export const REFLECTIVE = words(
  'send __send__ public_send method instance_eval instance_exec instance_variable_set define_singleton_method define_method alias_method remove_method undef_method class_eval module_eval class_exec const_set',
);

export const DRAWING_METHODS = words('choose sample shuffle shuffle! pick rand random_number');

export const CALLING_METHODS = words('call [] yield ===');

/** With these, a block may run long after the call that it was given to. */
export const DEFERRING_METHODS = words('lazy chunk chunk_while slice_when to_enum enum_for');
