import { msg, phrase } from '@tutti/words';
import {
  anyValue,
  argumentError,
  isNumeric,
  kindOf,
  nameOf,
  NativeProc,
  optional,
  requireBlock,
  RHash,
  RProc,
  invoke,
  symbol,
  typeError,
  MethodSend,
  type Steps,
  type Value,
} from '../../ruby/index.ts';
import { RTile } from '../values/tile.ts';
import { builtin, optList, settingPair, type Entry } from '../base/entry.ts';
import { gatherOpts } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { controlNode, killNode } from '../sound/control.ts';
import { withEffect } from '../sound/effects.ts';
import { fxNames, synthNames } from '../values/instruments.ts';
import { findSynth, playChord, playSynth } from '../sound/synths.ts';
import { SoundNode } from '../values/node.ts';
import { itemAround, list, listItems, makeRing, requireList } from '../values/ring.ts';
import { sleeping, toBeats } from '../base/waiting.ts';
import { defaultsFunctions } from './defaults.ts';

const NOTE_OPTS = [
  'amp',
  'pan',
  'attack',
  'decay',
  'sustain',
  'release',
  'attack_level',
  'decay_level',
  'sustain_level',
  'env_curve',
  'duration',
  'pitch',
  'slide',
  'amp_slide',
  'pan_slide',
  'on',
];

function playNote(call: SonicCall, note: Value, opts: readonly Value[], duration?: Value): SoundNode {
  const { synth, synthDefaults } = call.host.settings;
  if (note instanceof SoundNode) {
    const { from, argumentRanges } = call.site;
    throw argumentError(msg('play needs a note, but this makes a sound of its own. Leave out the word play.'), {
      code: 'play-a-sound',
      fix:
        call.site.name === 'play' && argumentRanges[0] ? { from, to: argumentRanges[0].from, insert: '' } : undefined,
    });
  }
  if (note instanceof RTile) {
    throw argumentError(msg('play needs a note. To play a tile, use play_tile.'), {
      code: 'play-a-tile',
      fix: call.site.name === 'play' ? { ...call.site.nameRange, insert: 'play_tile' } : undefined,
    });
  }
  const given = new Map(synthDefaults);
  if (note instanceof RHash && opts.length === 0) gatherOpts(call, [note], given);
  else gatherOpts(call, opts, given.set('note', note));
  if (duration !== undefined) given.set('duration', duration);
  return playSynth(call, synth, given);
}

/** A lambda that stands for a note may sleep before it gives one. */
function* playResult(call: SonicCall, note: RProc, opts: readonly Value[], duration?: Value): Steps {
  return playNote(call, yield invoke(note), opts, duration);
}

/** An opt that is a list gives one value to each note of a pattern. */
function optsOfNote(call: SonicCall, opts: RHash, index: number): RHash {
  const pairs = [...opts.entries()].map(({ key, value }): [Value, Value] => {
    const items = listItems(value);
    return [key, items ? itemAround(items, index) : value];
  });
  return RHash.from(pairs, call);
}

function* playPattern(call: SonicCall, notes: Value, times: readonly Value[], opts: readonly Value[]): Steps {
  const given = opts.slice(-1).filter((opt) => opt instanceof RHash);
  const items =
    listItems(notes) ??
    requireList(call, isNumeric(notes) || typeof notes === 'string' ? notes : call.sendNow(notes, 'to_a'));
  for (const [index, note] of items.entries()) {
    const duration = itemAround(times, index);
    const hashes = given.map((hash) => optsOfNote(call, hash, index));
    if (note instanceof RProc) yield* playResult(call, note, hashes, duration);
    else playNote(call, note, hashes, duration);
    yield* sleeping(call.host, call.site, toBeats(call, duration));
  }
  return notes;
}

export const soundFunctions: Entry[] = [
  builtin({
    name: 'play',
    summary: phrase('Plays a note, or a list of notes together, with the current synth.'),
    example: 'play 60\nsleep 1\nplay :e4, release: 2',
    effects: ['sounds', 'forks'],
    params: [anyValue('note'), optList],
    opts: NOTE_OPTS,
    run: (call, note, opts) => (note instanceof RProc ? playResult(call, note, opts) : playNote(call, note, opts)),
  }),
  builtin({
    name: 'synth',
    summary: phrase('Plays one sound with the synth that you name, whatever the current synth is.'),
    example: 'synth :saw, note: :e2, cutoff: 80',
    effects: ['sounds', 'forks'],
    params: [anyValue('name'), optList],
    opts: ['note', 'notes', ...NOTE_OPTS],
    run: (call, name, opts) => {
      const { synth, synthDefaults } = call.host.settings;
      return playSynth(call, name ?? synth, gatherOpts(call, opts, new Map(synthDefaults)));
    },
  }),
  builtin({
    name: 'play_chord',
    summary: phrase('Plays a list of notes at the same moment.'),
    example: 'play_chord [:c4, :e4, :g4]',
    effects: ['sounds'],
    params: [list('notes'), optList],
    opts: NOTE_OPTS,
    run: (call, notes, opts) =>
      playChord(call, findSynth(call, call.host.settings.synth), notes, gatherOpts(call, opts)),
  }),
  builtin({
    name: 'play_pattern',
    summary: phrase('Plays notes one after another, a beat each. An opt may be a list, with a value for each note.'),
    example: 'play_pattern [60, 62, 64]',
    effects: ['sounds', 'sleeps'],
    params: [anyValue('notes'), optList],
    opts: NOTE_OPTS,
    run: (call, notes, opts) => playPattern(call, notes, [1], opts),
  }),
  builtin({
    name: 'play_pattern_timed',
    summary: phrase('Plays notes one after another, going round a list of their lengths.'),
    example: 'play_pattern_timed [60, 62, 64, 65], [0.5, 0.25]',
    effects: ['sounds', 'sleeps'],
    params: [anyValue('notes'), anyValue('times'), optList],
    opts: NOTE_OPTS,
    run: (call, notes, times, opts) => playPattern(call, notes, listItems(times) ?? [times], opts),
  }),
  ...settingPair({
    name: 'synth',
    summaries: [
      phrase('Plays notes with this synth, from here on.'),
      phrase('Plays notes with this synth, only inside its block.'),
    ],
    example: [':pluck', 'play 60'],
    effects: ['sets'],
    params: [anyValue('name'), optList],
    change: (call, synth, opts) => {
      if (opts.length === 0) return { synth };
      const [name, first] = call.site.argumentRanges;
      const onlyOpts = call.name === 'use_synth' && name && first && call.site.optRanges.size > 0;
      throw argumentError(
        msg("{name} takes only the synth's name. Give opts to play, or to use_synth_defaults.", { name: call.name }),
        {
          range: first,
          fix: onlyOpts ? { from: name.to, to: first.from, insert: '; use_synth_defaults ' } : undefined,
        },
      );
    },
  }),
  ...defaultsFunctions('synth', ['amp: 0.5', 'play 60'], NOTE_OPTS),
  builtin({
    name: 'current_synth',
    summary: phrase('The name of the synth that play uses.'),
    example: 'puts current_synth',
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.settings.synth,
  }),
  builtin({
    name: 'synth_names',
    summary: phrase('A ring of the names of all the synths.'),
    example: 'puts synth_names',
    effects: [],
    params: [],
    run: (call) => makeRing(call, [...synthNames]),
  }),
  builtin({
    name: 'with_fx',
    summary: phrase('Sends every sound in its block through an effect, such as :reverb or :echo.'),
    example: 'with_fx :reverb, room: 0.8 do\n  play 60\nend',
    effects: ['sounds', 'repeatsBlock'],
    params: [symbol('name'), optList],
    opts: ['mix', 'amp', 'pre_amp', 'pre_mix', 'reps', 'kill_delay', 'on'],
    block: true,
    run: (call, name, opts) => withEffect(call, name, gatherOpts(call, opts)),
  }),
  builtin({
    name: 'with_afx',
    summary: phrase('Like with_fx, but the block runs in a thread of its own.'),
    example: 'with_afx :echo do\n  play 60\n  sleep 1\nend\nplay 48',
    effects: ['sounds', 'forks'],
    params: [symbol('name'), optList],
    block: true,
    run: (call, name, opts) => {
      const block = requireBlock(call);
      const body = new NativeProc(
        () => new MethodSend(call.runtime.main, 'with_fx', [name, ...opts], block),
        [block, ...opts],
      );
      call.host.services.threads.start(call.host, { site: call.site, body });
      return null;
    },
  }),
  builtin({
    name: 'fx_names',
    summary: phrase('A ring of the names of all the effects.'),
    example: 'puts fx_names',
    effects: [],
    params: [],
    run: (call) => makeRing(call, [...fxNames]),
  }),
  builtin({
    name: 'control',
    summary: phrase('Changes a sound or an effect while it plays. Without one, it changes the latest.'),
    example: 'siren = play 60, sustain: 2, note_slide: 1\nsleep 0.5\ncontrol siren, note: 72',
    effects: ['sounds'],
    params: [optional(anyValue('sound')), optList],
    opts: ['note', 'amp', 'pan', 'slide'],
    run: (call, first, opts) => {
      if (first === null || first === undefined) return null;
      const isNamed = first instanceof SoundNode;
      if (!isNamed && !(first instanceof RHash) && (nameOf(first) === undefined || opts[0] instanceof RHash))
        throw notASound(call, first);
      const node = isNamed ? first : call.host.settings.lastSound;
      if (node) controlNode(call, node, gatherOpts(call, isNamed ? opts : [first, ...opts]));
      return node ?? null;
    },
  }),
  builtin({
    name: 'kill',
    summary: phrase('Stops a sound before it has finished.'),
    example: 'drone = play 48, sustain: 10\nsleep 1\nkill drone',
    effects: ['sounds'],
    params: [anyValue('sound')],
    run: (call, node) => {
      if (node instanceof SoundNode) killNode(call, node);
      else if (node !== null) throw notASound(call, node);
      return null;
    },
  }),
  ...settingPair({
    name: 'arg_bpm_scaling',
    summaries: [
      phrase('Says whether opts such as release: count in beats (true) or in seconds (false), from here on.'),
      phrase('Says whether opts such as release: count in beats (true) or in seconds (false), only inside its block.'),
    ],
    example: ['false', 'play 60, release: 2'],
    effects: ['setsTempo'],
    params: [anyValue('on')],
    change: (_, on) => ({ scalesOpts: on !== false && on !== null }),
  }),
  ...settingPair({
    name: 'arg_checks',
    summaries: [
      phrase('Says whether opts are checked against their limits, from here on.'),
      phrase('Says whether opts are checked against their limits, only inside its block.'),
    ],
    example: ['false', 'play 60, pan: 2'],
    effects: ['sets'],
    params: [anyValue('on')],
    change: (_, on) => ({ checksOpts: on !== false && on !== null }),
  }),
  builtin({
    name: 'current_arg_checks',
    summary: phrase('Whether opts are checked against their limits.'),
    example: 'puts current_arg_checks',
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.settings.checksOpts,
  }),
];

const notASound = (call: SonicCall, value: Value): Error =>
  typeError(
    msg('{name} needs a sound that you kept in a variable, as in s = play 60, not {kind}.', {
      name: call.name,
      kind: kindOf(value),
    }),
    {
      range: call.site.argumentRanges[0],
    },
  );
