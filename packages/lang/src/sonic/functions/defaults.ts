import { phrase } from '@tutti/words';
import { RHash } from '../../ruby/index.ts';
import { builtin, optList, settingPair, type Entry } from '../base/entry.ts';
import type { FunctionEffect } from '../base/function-effect.ts';
import { gatherOpts } from '../base/opts.ts';
import { RMap } from '../values/map.ts';

const SUMMARIES = {
  synth: {
    replace: [
      phrase('Gives every note these opts, unless it has its own, from here on.'),
      phrase('Gives every note these opts, unless it has its own, only inside its block.'),
    ],
    merge: [
      phrase('Adds these opts to the ones that every note gets, from here on.'),
      phrase('Adds these opts to the ones that every note gets, only inside its block.'),
    ],
    current: phrase('The opts that every note gets.'),
  },
  sample: {
    replace: [
      phrase('Gives every sample these opts, unless it has its own, from here on.'),
      phrase('Gives every sample these opts, unless it has its own, only inside its block.'),
    ],
    merge: [
      phrase('Adds these opts to the ones that every sample gets, from here on.'),
      phrase('Adds these opts to the ones that every sample gets, only inside its block.'),
    ],
    current: phrase('The opts that every sample gets.'),
  },
  midi: {
    replace: [
      phrase('Gives every MIDI message these opts, unless it has its own, from here on.'),
      phrase('Gives every MIDI message these opts, unless it has its own, only inside its block.'),
    ],
    merge: [
      phrase('Adds these opts to the ones that every MIDI message gets, from here on.'),
      phrase('Adds these opts to the ones that every MIDI message gets, only inside its block.'),
    ],
    current: phrase('The opts that every MIDI message gets.'),
  },
} as const;

/** The five functions that set and report the default opts of one kind of sound. */
export function defaultsFunctions(
  kind: 'synth' | 'sample' | 'midi',
  example: [args: string, code: string],
  opts: readonly string[],
): Entry[] {
  const key = `${kind}Defaults` as const;
  // A sample's defaults bear on sample_duration.
  const effects: FunctionEffect[] = [kind === 'sample' ? 'setsTempo' : 'sets'];
  return [
    ...settingPair({
      name: `${kind}_defaults`,
      summaries: SUMMARIES[kind].replace,
      example,
      effects,
      params: [optList],
      opts,
      change: (call, args) => ({ [key]: gatherOpts(call, args) }),
    }),
    ...settingPair({
      name: `merged_${kind}_defaults`,
      summaries: SUMMARIES[kind].merge,
      example,
      effects,
      params: [optList],
      opts,
      change: (call, args) => ({ [key]: gatherOpts(call, args, new Map(call.host.settings[key])) }),
    }),
    builtin({
      name: `current_${kind}_defaults`,
      summary: SUMMARIES[kind].current,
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
