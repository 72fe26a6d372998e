import { RHash } from '../../ruby/index.ts';
import { builtin, optList, settingPair, type Entry } from '../base/entry.ts';
import type { FunctionEffect } from '../base/function-effect.ts';
import { gatherOpts } from '../base/opts.ts';
import { RMap } from '../values/map.ts';

/** The five functions that set and report the default opts of one kind of sound. */
export function defaultsFunctions(
  kind: 'synth' | 'sample' | 'midi',
  noun: string,
  example: [args: string, code: string],
  opts: readonly string[],
): Entry[] {
  const key = `${kind}Defaults` as const;
  // A sample's defaults bear on sample_duration.
  const effects: FunctionEffect[] = [kind === 'sample' ? 'setsTempo' : 'sets'];
  return [
    ...settingPair({
      name: `${kind}_defaults`,
      does: `Gives every ${noun} these opts, unless it has its own`,
      example,
      effects,
      params: [optList],
      opts,
      change: (call, args) => ({ [key]: gatherOpts(call, args) }),
    }),
    ...settingPair({
      name: `merged_${kind}_defaults`,
      does: `Adds these opts to the ones that every ${noun} gets`,
      example,
      effects,
      params: [optList],
      opts,
      change: (call, args) => ({ [key]: gatherOpts(call, args, new Map(call.host.settings[key])) }),
    }),
    builtin({
      name: `current_${kind}_defaults`,
      summary: `The opts that every ${noun} gets.`,
      example: `use_${kind}_defaults ${example[0]}\nputs current_${kind}_defaults`,
      effects: ['reads'],
      params: [],
      run: (call) => {
        const defaults = call.host.settings[key];
        if (defaults) return new RMap(RHash.from(defaults, call));
        return kind === 'midi' ? new RHash() : null;
      },
    }),
  ];
}
