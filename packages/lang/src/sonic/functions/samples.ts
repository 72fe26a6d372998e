import { SAMPLES } from '@tutti/instruments';
import { phrase } from '@tutti/words';
import { anyValue, argumentError, float, rest, symbol, type Value } from '../../ruby/index.ts';
import { alias, builtin, settingPair, type Entry } from '../base/entry.ts';
import { numberOpt, splitOpts } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { findSamples, groupedSampleNames, sampleNamed, sampleNames, type Sample } from '../sound/sample-search.ts';
import { describeMissingSample, playSample, sampleSeconds } from '../sound/samples.ts';
import { unknownName } from '../base/unknown-name.ts';
import { makeRing } from '../values/ring.ts';
import { tempoOf } from '../base/waiting.ts';
import { defaultsFunctions } from './defaults.ts';

const SAMPLE_OPTS = [
  'amp',
  'pan',
  'rate',
  'attack',
  'decay',
  'sustain',
  'release',
  'start',
  'finish',
  'lpf',
  'hpf',
  'cutoff',
  'on',
  'beat_stretch',
  'pitch_stretch',
  'rpitch',
  'pitch',
  'onset',
  'slice',
  'num_slices',
  'norm',
  'compress',
  'pre_amp',
  'slide',
  'path',
];

const description = rest(anyValue('name'));
const groupOf = (name: string): string | null => SAMPLES.get(name)!.group;
const groups = [...new Set(sampleNames.flatMap((name) => groupOf(name) ?? []))].sort();
/** `sample_groups` and `all_sample_names` leave these out, so that what a program chooses from them stays the same. */
const NEWER_GROUPS = ['ride', 'tbd'];

function requireSample(call: SonicCall, filters: readonly Value[]): Sample {
  const [name] = findSamples(call, filters);
  if (name !== undefined) return sampleNamed(call, name);
  const { words, fix } = describeMissingSample(call, filters);
  throw argumentError(words, { code: 'unknown-sample', range: call.site.argumentRanges[0], fix });
}

const matches = (call: SonicCall, args: readonly Value[]): readonly string[] =>
  findSamples(call, splitOpts(call, args)[0]);

const sampleInfo = builtin({
  name: 'sample_info',
  summary: phrase('Facts about a sample: its duration in seconds, num_chans, num_frames, sample_rate and onsets.'),
  example: 'puts sample_info(:loop_amen).duration',
  effects: ['reads'],
  params: [description],
  run: (call, args) => requireSample(call, splitOpts(call, args)[0]),
});

export const sampleFunctions: Entry[] = [
  builtin({
    name: 'sample',
    summary: phrase('Plays a recorded sound. Name it, or narrow the list down with text and a number.'),
    example: 'sample :bd_haus\nsleep 1\nsample :loop_amen, rate: 0.5',
    effects: ['sounds', 'forks'],
    params: [description],
    opts: SAMPLE_OPTS,
    run: (call, args) => playSample(call, ...splitOpts(call, args, new Map(call.host.settings.sampleDefaults))),
  }),
  builtin({
    name: 'sample_duration',
    summary: phrase('How many beats a sample lasts, with the opts that you give.'),
    example: 'sample :loop_amen\nsleep sample_duration(:loop_amen)\nsample :bd_haus',
    effects: ['readsTempo'],
    params: [description],
    opts: [
      'rate',
      'start',
      'finish',
      'attack',
      'decay',
      'sustain',
      'release',
      'beat_stretch',
      'pitch_stretch',
      'rpitch',
      'onset',
      'slice',
    ],
    run: (call, args) => {
      const [filters, given] = splitOpts(call, args);
      const seconds = sampleSeconds(call, requireSample(call, filters), given);
      return float(call.host.settings.scalesOpts ? seconds / call.host.beatLength : seconds);
    },
  }),
  ...defaultsFunctions('sample', ['rate: 2', 'sample :bd_haus'], SAMPLE_OPTS),
  ...settingPair({
    name: 'sample_bpm',
    summaries: [
      phrase('Sets the tempo so that a sample lasts one beat, or num_beats: of them, from here on.'),
      phrase('Sets the tempo so that a sample lasts one beat, or num_beats: of them, only inside its block.'),
    ],
    example: [':loop_amen, num_beats: 4', 'sample :loop_amen\nsleep 4'],
    effects: ['setsTempo'],
    params: [description],
    opts: ['num_beats'],
    change: (call, args) => {
      const [filters, given] = splitOpts(call, args);
      const sample = requireSample(call, filters);
      const beats = numberOpt(call, given, 'num_beats') ?? 1;
      const seconds = call.name.startsWith('use') ? sampleSeconds(call, sample, given) : sample.duration;
      return { tempo: tempoOf(call, beats * (60 / seconds)) };
    },
  }),
  builtin({
    name: 'sample_names',
    summary: phrase('A ring of the samples in a group, such as :bd or :ambi.'),
    example: 'sample sample_names(:bd).choose',
    effects: [],
    params: [symbol('group')],
    run: (call, group) => {
      if (NEWER_GROUPS.includes(group))
        return makeRing(
          call,
          sampleNames.filter((name) => name.startsWith(`${group}_`)),
        );
      if (!groups.includes(group)) throw unknownName(call, 'sample-group', group, groups);
      call.spend(2000);
      return makeRing(
        call,
        sampleNames.filter((name) => groupOf(name) === group),
      );
    },
  }),
  builtin({
    name: 'all_sample_names',
    summary: phrase('A ring of the samples of all the groups.'),
    example: 'sample all_sample_names.choose',
    effects: [],
    params: [],
    run: (call) => makeRing(call, [...groupedSampleNames]),
  }),
  builtin({
    name: 'sample_groups',
    summary: phrase('A ring of the names of the groups of samples.'),
    example: 'puts sample_groups',
    effects: [],
    params: [],
    run: (call) => makeRing(call, [...groups]),
  }),
  builtin({
    name: 'sample_paths',
    summary: phrase('A ring of the samples that fit a description. Each can be given to sample.'),
    example: 'sample sample_paths("tabla").choose',
    effects: ['reads'],
    params: [description],
    run: (call, args) =>
      makeRing(
        call,
        matches(call, args).map((name) => call.string(sampleNamed(call, name).path)),
      ),
  }),
  sampleInfo,
  alias(sampleInfo, 'sample_buffer', phrase('Another name for sample_info.')),
  alias(
    sampleInfo,
    'load_sample',
    phrase('The same as sample_info. Samples load by themselves before they are needed.'),
  ),
  builtin({
    name: 'load_samples',
    summary: phrase(
      'Facts about each sample that fits a description. Samples load by themselves before they are needed.',
    ),
    example: 'puts load_samples("bd_").length',
    effects: ['reads'],
    params: [description],
    run: (call, args) => call.array(matches(call, args).map((name) => sampleNamed(call, name))),
  }),
  builtin({
    name: 'sample_loaded?',
    summary: phrase('Whether there is such a sample. Every sample counts as loaded.'),
    example: 'puts sample_loaded?(:bd_haus)',
    effects: ['reads'],
    params: [description],
    run: (call, args) => matches(call, args).length > 0,
  }),
];
