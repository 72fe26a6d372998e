import { msg, phrase } from '@tutti/words';
import {
  add,
  anyValue,
  argumentError,
  float,
  isNumeric,
  nameOf,
  number,
  optional,
  RHash,
  symbol,
  toFloat,
  wholeNumber,
  type Numeric,
  type Value,
} from '../../ruby/index.ts';
import { alias, builtin, numeric, optList, settingPair, type Entry } from '../base/entry.ts';
import { hzToMidi, isRest, midiToHz, noteOf, requireNote, resultOf, spelling, wrap } from '../base/notes.ts';
import { gatherOpts, numberOpt, requireNumber, splitOpts } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import {
  listedChordNames,
  chordOf,
  inverted,
  pitchClassOf,
  readDegree,
  listedScaleNames,
  scaleOf,
} from '../base/theory.ts';
import { NoteInfo } from '../methods/note-info.ts';
import { list, listItems, makeRing, requireList } from '../values/ring.ts';

const pitch = (call: SonicCall, value: Value): number => requireNumber(call, requireNote(call, value));

const chordInvert = builtin({
  name: 'chord_invert',
  summary: phrase(
    'Turns a chord over: its lowest notes move up an octave, or with a negative number its highest move down.',
  ),
  example: 'play chord_invert(chord(:c4, :major), 1)',
  effects: [],
  params: [list('notes'), number('turns')],
  run: (call, notes, turns) => inverted(call, notes, requireNumber(call, float(turns))),
});

const SHIFT_SUMMARIES = {
  transpose: {
    change: [
      phrase('Moves every note up by so many semitones, or down with a negative number, from here on.'),
      phrase('Moves every note up by so many semitones, or down with a negative number, only inside its block.'),
    ],
    current: phrase('How many semitones notes are being moved by.'),
  },
  octave: {
    change: [
      phrase('Moves every note up by so many octaves, or down with a negative number, from here on.'),
      phrase('Moves every note up by so many octaves, or down with a negative number, only inside its block.'),
    ],
    current: phrase('How many octaves notes are being moved by.'),
  },
  cents: {
    change: [
      phrase('Moves every note up by so many hundredths of a semitone, or down with a negative number, from here on.'),
      phrase(
        'Moves every note up by so many hundredths of a semitone, or down with a negative number, only inside its block.',
      ),
    ],
    current: phrase('How many hundredths of a semitone notes are being moved by.'),
  },
} as const;

const shift = (name: string, key: 'transpose' | 'octave' | 'cents', amount: string): Entry[] => [
  ...settingPair({
    name,
    summaries: SHIFT_SUMMARIES[key].change,
    example: [amount, 'play 60'],
    effects: ['sets'],
    params: [numeric('shift')],
    change: (_, value) => ({ [key]: value }),
  }),
  builtin({
    name: `current_${name}`,
    summary: SHIFT_SUMMARIES[key].current,
    example: `use_${name} ${amount}\nputs current_${name}`,
    effects: ['reads'],
    params: [],
    run: ({ host }) => host.settings[key],
  }),
];

export const noteFunctions: Entry[] = [
  builtin({
    name: 'scale',
    summary: phrase('A ring of the notes of a scale, from a note up to its octave.'),
    example: 'play_pattern_timed scale(:c4, :major), 0.25',
    effects: [],
    params: [anyValue('tonic'), optional(anyValue('name')), optList],
    opts: ['num_octaves'],
    run: (call, first, second = null, opts) => {
      const hasTonic = second !== null && !(second instanceof RHash);
      const [, given] = splitOpts(call, [second, ...opts]);
      return scaleOf(call, hasTonic ? first : 0, hasTonic ? second : first, numberOpt(call, given, 'num_octaves') ?? 1);
    },
  }),
  builtin({
    name: 'chord',
    summary: phrase('A ring of the notes of a chord.'),
    example: 'play chord(:e3, :minor)',
    effects: [],
    params: [anyValue('tonic'), optional(anyValue('name')), optList],
    opts: ['invert', 'num_octaves'],
    run: (call, first, second, opts) => {
      const hasTonic = second !== undefined && !(second instanceof RHash);
      if (hasTonic && (first === null || first === false)) return call.array([]);
      const given = gatherOpts(call, second instanceof RHash ? [second] : opts);
      const pair = listItems(first);
      if (pair && pair.length !== 2)
        throw argumentError(msg('chord needs one note and a name, as in chord(:e3, :minor), not a list.'));
      const [tonic, name] = pair ?? (hasTonic ? [first, second] : [0, first]);
      const notes = chordOf(call, tonic!, name!, numberOpt(call, given, 'num_octaves') ?? 1);
      const turns = numberOpt(call, given, 'invert');
      return turns === undefined ? notes : inverted(call, notes.items, turns);
    },
  }),
  builtin({
    name: 'chord_degree',
    summary: phrase('The chord that is built on one step of a scale, with four notes unless you say how many.'),
    example: 'play chord_degree(:v, :c4, :major, 3)',
    effects: [],
    params: [anyValue('degree'), anyValue('tonic'), optional(anyValue('scale')), optList],
    opts: ['invert'],
    run: (call, degree, tonic, name = 'major', args) => {
      const [[size = 4], given] = splitOpts(call, args);
      const { index } = readDegree(call, degree);
      const thirds = scaleOf(call, tonic, name, 2)
        .items.slice(index)
        .filter((_, step) => step % 2 === 0);
      return inverted(
        call,
        thirds.slice(0, Math.max(0, requireNumber(call, size))),
        numberOpt(call, given, 'invert') ?? 0,
      );
    },
  }),
  chordInvert,
  alias(chordInvert, 'invert_chord', phrase('Another name for chord_invert.')),
  builtin({
    name: 'degree',
    summary: phrase('The note on one step of a scale, counted from 1.'),
    example: 'play degree(3, :c4, :minor)',
    effects: [],
    params: [anyValue('degree'), anyValue('tonic'), anyValue('scale')],
    run: (call, degree, tonic, name) => {
      const { items } = scaleOf(call, tonic, name, 1);
      const { index, alteration } = readDegree(call, degree);
      const steps = items.length - 1;
      return add(call, items[index % steps] as Numeric, 12 * Math.floor(index / steps) + alteration);
    },
  }),
  builtin({
    name: 'scale_names',
    summary: phrase('A ring of the names of all the scales.'),
    example: 'puts scale_names',
    effects: [],
    params: [],
    run: (call) => makeRing(call, [...listedScaleNames]),
  }),
  builtin({
    name: 'chord_names',
    summary: phrase('A ring of the names of all the chords.'),
    example: 'puts chord_names',
    effects: [],
    params: [],
    run: (call) =>
      makeRing(
        call,
        listedChordNames.map((name) => call.string(name)),
      ),
  }),
  builtin({
    name: 'note',
    summary: phrase('The number of a named note. :c4 is 60.'),
    example: 'puts note(:c4)',
    effects: [],
    params: [anyValue('note'), optList],
    opts: ['octave'],
    run: (call, written, opts) => {
      const value = resultOf(call, written);
      const note = noteOf(call, value);
      const octave = opts.length > 0 ? numberOpt(call, gatherOpts(call, opts), 'octave') : undefined;
      return note === null || octave === undefined || isNumeric(value)
        ? note
        : wrap(toFloat(note), 12) + 12 * Math.trunc(octave + 1);
    },
  }),
  builtin({
    name: 'note_info',
    summary: phrase('Facts about a note: its pitch_class, octave, midi_note and midi_string.'),
    example: 'puts note_info(61).midi_string',
    effects: [],
    params: [anyValue('note'), optList],
    opts: ['octave'],
    run: (call, note, opts) => {
      const name = nameOf(note);
      const spelt = spelling(call, name ?? pitchClassOf(pitch(call, note)));
      const octave =
        name === undefined ? Math.floor(pitch(call, note) / 12) - 1 : numberOpt(call, gatherOpts(call, opts), 'octave');
      return new NoteInfo({
        ...spelt,
        octave: Math.max(-9999, Math.min(9999, Math.trunc(octave ?? spelt.octave))) + 0,
      });
    },
  }),
  builtin({
    name: 'note_range',
    summary: phrase('A ring of every note from one to another, or only of those with the pitches: that you list.'),
    example: 'play_pattern_timed note_range(:c4, :c5, pitches: [:c, :e, :g]), 0.25',
    effects: [],
    params: [anyValue('from'), anyValue('to'), optList],
    opts: ['pitches'],
    run: (call, from, to, opts) => {
      const [start, finish] = [Math.trunc(pitch(call, from)), Math.trunc(pitch(call, to))];
      const length = Math.abs(finish - start) + 1;
      call.reserve(length);
      const notes = Array.from({ length }, (_, index) => start + index * Math.sign(finish - start) + 0);
      const pitches = gatherOpts(call, opts).get('pitches') ?? null;
      const wanted =
        pitches === null
          ? undefined
          : new Set(requireList(call, pitches).map((note) => pitchClassOf(pitch(call, note))));
      return makeRing(call, wanted ? notes.filter((note) => wanted.has(pitchClassOf(note))) : notes);
    },
  }),
  builtin({
    name: 'midi_notes',
    summary: phrase('A ring of the numbers of some named notes.'),
    example: 'puts midi_notes(:c4, :e4, :g4)',
    effects: [],
    params: [{ ...optList, name: 'notes' }],
    run: (call, notes) =>
      makeRing(
        call,
        notes.map((note) => noteOf(call, note)),
      ),
  }),
  builtin({
    name: 'octs',
    summary: phrase('A ring of one note in so many rising octaves.'),
    example: 'play octs(:c3, 3)',
    effects: [],
    params: [anyValue('note'), optional(wholeNumber('count'))],
    run: (call, note, count = 1) => {
      call.reserve(Math.max(0, count));
      return makeRing(
        call,
        Array.from({ length: count }, (_, octave) =>
          isRest(note) ? null : add(call, requireNote(call, note), 12 * octave),
        ),
      );
    },
  }),
  builtin({
    name: 'rest?',
    summary: phrase('Whether a note is a rest: :r, :rest or nil.'),
    example: 'puts rest?(:r)',
    effects: [],
    params: [anyValue('note')],
    run: (_, note) => isRest(note instanceof RHash ? note.get('note') : note),
  }),
  ...shift('transpose', 'transpose', '7'),
  ...shift('octave', 'octave', '-1'),
  ...shift('cent_tuning', 'cents', '50'),
  builtin({
    name: 'set_cent_tuning!',
    summary: phrase('Retunes every loop of your part by so many hundredths of a semitone.'),
    example: 'set_cent_tuning! 20\nplay 60',
    effects: ['sets'],
    params: [numeric('cents')],
    run: (call, cents) => {
      call.host.services.settings.cents = requireNumber(call, cents);
      return cents;
    },
  }),
  ...settingPair({
    name: 'tuning',
    summaries: [
      phrase('Tunes notes in the :just, :pythagorean, :meantone or usual :equal way, from here on.'),
      phrase('Tunes notes in the :just, :pythagorean, :meantone or usual :equal way, only inside its block.'),
    ],
    example: [':just, :c', 'play [:c4, :e4, :g4]'],
    effects: ['sets'],
    params: [symbol('tuning'), optional(anyValue('key'))],
    change: (call, system, key = 'c') => ({ tuning: { system, fundamental: pitch(call, key) } }),
  }),
  builtin({
    name: 'midi_to_hz',
    summary: phrase('How many times a second a note vibrates.'),
    example: 'puts midi_to_hz(:a4)',
    effects: [],
    params: [anyValue('note')],
    run: (call, note) => float(midiToHz(pitch(call, note))),
  }),
  builtin({
    name: 'hz_to_midi',
    summary: phrase('The note that vibrates so many times a second.'),
    example: 'play hz_to_midi(440)',
    effects: [],
    params: [number('hertz')],
    run: (_, hertz) => float(hzToMidi(hertz)),
  }),
  builtin({
    name: 'pitch_to_ratio',
    summary: phrase('The rate: that moves a sample by so many semitones.'),
    example: 'sample :ambi_choir, rate: pitch_to_ratio(7)',
    effects: [],
    params: [anyValue('semitones')],
    run: (call, semitones) => float(2 ** (pitch(call, semitones) / 12)),
  }),
  builtin({
    name: 'ratio_to_pitch',
    summary: phrase('How many semitones a rate: moves a sample by.'),
    example: 'puts ratio_to_pitch(2)',
    effects: [],
    params: [number('ratio')],
    run: (_, ratio) => float(12 * Math.log2(Math.abs(ratio))),
  }),
];
