// The functions that are about one computer: refused, or accepted and ignored.
import { SAMPLE_RATE } from '@tutti/time';
import { msg, phrase, sentences, type Message } from '@tutti/words';
import {
  anyValue,
  float,
  invoke,
  isTruthy,
  requireBlock,
  RHash,
  runtimeError,
  toFloat,
  type Value,
} from '../../ruby/index.ts';
import { builtin, numeric, optList, settingPair, type Entry } from '../base/entry.ts';
import { refusal, refuseQuietly } from '../base/refusals.ts';
import { Lookup } from '../values/lookup.ts';
import { RMap } from '../values/map.ts';
import { makeRing } from '../values/ring.ts';
import { Version } from '../values/version.ts';

const exampleOf = (name: string, args: string): string => {
  const call = `${name} ${args}`.trim();
  return name.startsWith('with_') ? `${call} do\n  play 60\nend` : call;
};

const ignored = (name: string, args: string, summary: string): Entry =>
  builtin({
    name,
    summary,
    example: exampleOf(name, args),
    effects: name.startsWith('with_') ? ['runsBlock'] : [],
    params: [optList],
    block: name.startsWith('with_'),
    run: (call) => (name.startsWith('with_') ? invoke(requireBlock(call)) : null),
  });

const ignoredPair = (name: string, args: string, summary: string): Entry[] => [
  ignored(`use_${name}`, args, summary),
  ignored(`with_${name}`, args, summary),
];

interface Forbidden {
  what: Message;
  summary: string;
}

const refused = (name: string, args: string, { what, summary }: Forbidden): Entry =>
  builtin({
    name,
    summary,
    example: exampleOf(name, args),
    effects: ['ends'],
    params: [optList],
    refused: true,
    run: (call) => {
      throw refusal(call, what);
    },
  });

const leftOut = (name: string, args: string, { what, summary }: Forbidden): Entry =>
  builtin({
    name,
    summary,
    example: exampleOf(name, args),
    effects: ['prints', 'runsBlock'],
    params: [optList],
    refused: true,
    run: (call, values) => {
      refuseQuietly(call, what);
      if (name === 'buffer' && values.length === 0) return new Lookup(name);
      return call.block ? invoke(call.block) : null;
    },
  });

/** Sonic Pi gained it after 4.5.1, so a program may have a function of its own by that name. */
const newer = (entry: Entry): Entry => ({ ...entry, added: true });

const noDevices = (name: string, summary: string): Entry =>
  builtin({
    name,
    summary,
    example: `puts ${name}`,
    effects: [],
    params: [],
    added: true,
    run: (call) => makeRing(call, []),
  });

const withdrawn = (name: string, args: string, summary: string, instead?: string): Entry => {
  const advice = instead ? msg('Use {instead} instead.', { instead }) : msg('Give sample the name of a sound instead.');
  return builtin({
    name,
    summary,
    example: exampleOf(name, args),
    effects: ['ends'],
    params: [optList],
    refused: true,
    run: ({ site }) => {
      const fix = instead && instead !== 'with_fx' ? { ...site.nameRange, insert: instead } : undefined;
      throw runtimeError(sentences(msg('{name} is from an old Sonic Pi.', { name }), advice), {
        code: 'withdrawn',
        range: site.nameRange,
        fix,
      });
    },
  });
};

const report = (name: string, summary: string, fields: Record<string, Value>): Entry =>
  builtin({
    name,
    summary,
    example: `puts ${name}`,
    effects: [],
    params: [],
    run: () => new RMap(RHash.from(Object.entries(fields))),
  });

const LOG = phrase('Accepted and ignored: the log shows only what you print.');
const MIXER = phrase('Accepted and ignored: the mixer belongs to the room and its listeners.');
const TIMING = phrase('Accepted and ignored: the room looks after timing.');
const MEMORY = phrase('Accepted and ignored: samples are loaded and freed for you.');
const OWN_SYNTHS = phrase('Accepted and ignored: only the built-in synths play.');
const FILES = {
  what: msg('files from a computer'),
  summary: phrase('A shared room does not allow files from a computer, so this stops with an error.'),
};
const OSC = {
  what: msg('OSC messages to other computers'),
  summary: phrase('A shared room does not allow OSC messages to other computers, so this is left out with a warning.'),
};
const PLUG_INS = {
  what: msg('plug-ins from a computer'),
  summary: phrase('A shared room does not allow plug-ins from a computer, so this is left out with a warning.'),
};
const MIDI_CLOCK = {
  what: msg('a clock from a MIDI device'),
  summary: phrase('A shared room does not allow a clock from a MIDI device, so this is left out with a warning.'),
};
const SYNTH_FILES = {
  what: msg('synths from a file'),
  summary: phrase('A shared room does not allow synths from a file, so this is left out with a warning.'),
};
const LOUDEST = 5;

export const machineFunctions: Entry[] = [
  ...settingPair({
    name: 'debug',
    summaries: [
      phrase('Changes only what current_debug says, since the log shows only what you print, from here on.'),
      phrase('Changes only what current_debug says, since the log shows only what you print, only inside its block.'),
    ],
    example: ['false', 'puts current_debug'],
    effects: ['sets'],
    params: [anyValue('on')],
    change: (_, on) => ({ debug: isTruthy(on) }),
  }),
  builtin({
    name: 'current_debug',
    summary: phrase('What use_debug was last given.'),
    example: 'puts current_debug',
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.settings.debug,
  }),
  builtin({
    name: 'set_volume!',
    summary: phrase(
      'Changes only what current_volume says. Each listener sets their own volume: use amp: to make a sound louder.',
    ),
    example: 'set_volume! 2',
    effects: ['sets'],
    params: [numeric('volume'), optList],
    run: ({ host }, volume) => {
      const audible = toFloat(volume) < 0 ? 0 : volume;
      host.services.settings.volume = toFloat(volume) > LOUDEST ? LOUDEST : audible;
      return null;
    },
  }),
  builtin({
    name: 'current_volume',
    summary: phrase('What set_volume! was last given.'),
    example: 'puts current_volume',
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.services.settings.volume,
  }),
  builtin({
    name: 'set_drive!',
    summary: phrase('Changes only what current_drive says, since the mixer belongs to the room and its listeners.'),
    example: 'set_drive! 2',
    effects: ['sets'],
    params: [numeric('drive'), optList],
    added: true,
    run: ({ host }, drive) => {
      host.services.settings.drive = drive;
      return null;
    },
  }),
  builtin({
    name: 'current_drive',
    summary: phrase('What set_drive! was last given.'),
    example: 'puts current_drive',
    effects: ['reads'],
    params: [],
    added: true,
    run: ({ host }) => host.services.settings.drive,
  }),
  builtin({
    name: 'set_sched_ahead_time!',
    summary: phrase(
      'Changes only what current_sched_ahead_time says, so that your part stays in time with the others.',
    ),
    example: 'set_sched_ahead_time! 1',
    effects: ['sets'],
    params: [numeric('seconds')],
    run: ({ host }, seconds) => {
      host.services.settings.scheduleAhead = seconds;
      return null;
    },
  }),
  builtin({
    name: 'version',
    summary: phrase('The version of Sonic Pi whose language this is.'),
    example: 'puts version',
    effects: [],
    params: [],
    run: () => new Version(),
  }),
  report('scsynth_info', phrase('The sample rate that every browser plays at.'), {
    sample_rate: float(SAMPLE_RATE),
    sample_dur: float(1 / SAMPLE_RATE),
  }),
  report('status', phrase('An empty map: sound is made in each browser, so there is no one engine to ask.'), {}),
  ...['cue_logging', 'midi_logging', 'osc_logging'].flatMap((name) => ignoredPair(name, 'false', LOG)),
  ...['timing_guarantees', 'timing_warnings'].flatMap((name) => ignoredPair(name, 'true', TIMING)),
  ignored('set_audio_latency!', '100', TIMING),
  ignored('set_control_delta!', '0.01', TIMING),
  ignored('set_mixer_control!', 'lpf: 100', MIXER),
  ...[
    'reset_mixer!',
    'set_mixer_invert_stereo!',
    'set_mixer_standard_stereo!',
    'set_mixer_stereo_mode!',
    'set_mixer_mono_mode!',
  ].map((name) => ignored(name, '', MIXER)),
  ignored('set_recording_bit_depth!', '24', phrase('Accepted and ignored: recordings are always 16-bit.')),
  ignored('sample_free', ':bd_haus', MEMORY),
  ignored('sample_free_all', '', MEMORY),
  ignored('use_external_synths', 'true', OWN_SYNTHS),
  newer(ignored('with_external_synths', 'true', OWN_SYNTHS)),
  refused('run_file', '"song.rb"', FILES),
  refused('eval_file', '"song.rb"', FILES),
  refused('load_buffer', '"song.rb"', FILES),
  refused('load_example', ':song', FILES),
  leftOut('load_synthdef', '"mine.scsyndef"', SYNTH_FILES),
  leftOut('load_synthdefs', '"my_synths"', SYNTH_FILES),
  leftOut('use_osc', '"localhost", 4560', OSC),
  leftOut('with_osc', '"localhost", 4560', OSC),
  leftOut('osc', '"/hello"', OSC),
  leftOut('osc_send', '"localhost", 4560, "/hello"', OSC),
  leftOut('live_audio', ':mic', {
    what: msg('sound from a microphone'),
    summary: phrase('A shared room does not allow sound from a microphone, so this is left out with a warning.'),
  }),
  leftOut('buffer', ':take, 4', {
    what: msg('recording into a buffer'),
    summary: phrase('A shared room does not allow recording into a buffer, so this is left out with a warning.'),
  }),
  ...['start', 'stop', 'delete', 'save'].map((verb) =>
    leftOut(`recording_${verb}`, '', {
      what: msg('recording to a file from code'),
      summary: phrase(
        'A shared room does not allow recording to a file from code, so this is left out with a warning.',
      ),
    }),
  ),
  newer(
    leftOut('link_audio', ':drums', {
      what: msg('sound from other programs'),
      summary: phrase('A shared room does not allow sound from other programs, so this is left out with a warning.'),
    }),
  ),
  newer(leftOut('midi_sync', '', MIDI_CLOCK)),
  noDevices('midi_clock_sources', phrase('An empty ring: a shared room does not allow a clock from a MIDI device.')),
  noDevices('tracks', phrase('An empty ring: a shared room does not allow plug-ins from a computer.')),
  ...['use_track', 'with_track', 'live_track', 'with_send', 'track_control'].map((name) =>
    newer(leftOut(name, ':keys', PLUG_INS)),
  ),
  ...['', '_note_on', '_note_off', '_cc', '_pitch_bend', '_all_notes_off'].map((ending) =>
    newer(leftOut(`track_midi${ending}`, '', PLUG_INS)),
  ),
  newer(leftOut('current_track', '', PLUG_INS)),
  withdrawn(
    'with_tempo',
    '120',
    phrase('From an old Sonic Pi, which no longer has it. Use with_bpm instead.'),
    'with_bpm',
  ),
  withdrawn(
    'pitch_ratio',
    '7',
    phrase('From an old Sonic Pi, which no longer has it. Use pitch_to_ratio instead.'),
    'pitch_to_ratio',
  ),
  withdrawn(
    'use_fx',
    ':reverb',
    phrase('From an old Sonic Pi, which no longer has it. Use with_fx instead.'),
    'with_fx',
  ),
  ...['use_sample_pack', 'use_sample_pack_as', 'with_sample_pack', 'with_sample_pack_as'].map((name) =>
    withdrawn(
      name,
      '"drums"',
      phrase('From an old Sonic Pi, which no longer has it. Give sample the name of a sound instead.'),
    ),
  ),
];
