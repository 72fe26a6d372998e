import { msg } from '@tutti/words';
import {
  anyValue,
  argumentError,
  builtinFor,
  invoke,
  isNumeric,
  param,
  requireBlock,
  rest,
  type Builtin,
  type Numeric,
  type Param,
  type Steps,
} from '../../ruby/index.ts';
import type { FunctionEffect } from './function-effect.ts';
import type { SonicThread, SonicCall } from './sonic-thread.ts';
import type { Settings } from './settings.ts';

export interface Extra {
  /** All that it may do. The analyser trusts this, and effects.test.ts holds it to what the example does. */
  effects: readonly FunctionEffect[];
  /** The opts that help and completion offer. */
  opts?: readonly string[];
  /** It takes a do/end block. */
  block?: boolean;
  /** Not one of Sonic Pi's own, so a program may define a function of the same name. */
  added?: boolean;
  /** It only explains why it does not run here. */
  refused?: boolean;
}

export type Entry = Builtin<Extra>;

/** What a call costs at least, in steps, so that an endless loop of calls is stopped as soon as any other. */
const CALL_STEPS = 80;

export const builtin = builtinFor<SonicThread, Extra>(CALL_STEPS);

/** Opts in any of Sonic Pi's forms: `amp: 2`, several hashes, or `:amp, 2`. Read them with `gatherOpts`. */
export const optList = rest(anyValue('opts'));

/** Any number, keeping whole numbers and floats apart. */
export const numeric = (name: string): Param<Numeric> =>
  param(name, msg('a number'), (value) => (isNumeric(value) ? value : undefined));

export const alias = (entry: Entry, name: string, summary: string): Entry => ({
  ...entry,
  name,
  summary,
  example: entry.example.replaceAll(entry.name, name),
  method: { ...entry.method, name },
});

type Arguments<P> = { -readonly [I in keyof P]: P[I] extends Param<infer T, never> ? T : never };

interface SettingPair<P extends readonly unknown[]> {
  /** Without `use_` or `with_`. */
  name: string;
  summaries: readonly [use: string, inBlock: string];
  /** Arguments for the examples, and code that shows their effect. */
  example: [args: string, code: string];
  params: P;
  effects: readonly FunctionEffect[];
  opts?: readonly string[];
  change: (call: SonicCall, ...args: Arguments<P>) => Partial<Settings>;
}

export function* withSettings(call: SonicCall, changes: Partial<Settings>, body: () => Steps): Steps {
  const { host } = call;
  call.spend(300);
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, host.settings[key as keyof Settings]]));
  Object.assign(host.settings, changes);
  const result = yield* body();
  Object.assign(host.settings, before);
  return result;
}

/** The `use_` function of a setting, and the `with_` function that holds for one block. */
export function settingPair<const P extends readonly Param<unknown, SonicThread>[]>(pair: SettingPair<P>): Entry[] {
  const { name, summaries, params, opts, effects, change } = pair;
  const [args, code] = pair.example;
  const call = (prefix: string): string => `${prefix}_${name} ${args}`.trim();
  return [
    builtin({
      name: `use_${name}`,
      summary: summaries[0],
      example: `${call('use')}\n${code}`,
      params,
      opts,
      effects,
      run: (call, ...values) => {
        if (call.block) {
          throw argumentError(
            msg('{name} does not take a do/end block. Use {twin} for that.', {
              name: `use_${name}`,
              twin: `with_${name}`,
            }),
            {
              code: 'unwanted-block',
              range: call.site.nameRange,
              fix: { ...call.site.nameRange, insert: `with_${name}` },
            },
          );
        }
        Object.assign(call.host.settings, change(call, ...values));
        return null;
      },
    }),
    builtin({
      name: `with_${name}`,
      summary: summaries[1],
      example: `${call('with')} do\n${code.replace(/^/gm, '  ')}\nend`,
      params,
      opts,
      block: true,
      effects: [...effects, 'runsBlock'],
      run: (call, ...values) => {
        const block = requireBlock(call);
        return withSettings(call, change(call, ...values), function* () {
          return yield invoke(block);
        });
      },
    }),
  ];
}
