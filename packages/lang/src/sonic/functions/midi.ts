import { Fraction } from '@tutti/time';
import { msg, phrase } from '@tutti/words';
import { anyValue, argumentError, isTruthy, nameOf, rest, toText, type Value } from '../../ruby/index.ts';
import { builtin, type Entry } from '../base/entry.ts';
import { isRest, requireNote, soundingNote } from '../base/notes.ts';
import { isOn, numberOpt, requireNumber, rounded, splitOpts } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import { pitchOf } from '../sound/synths.ts';
import { shortened, unknownName } from '../base/unknown-name.ts';
import { listItems } from '../values/ring.ts';
import { beginWarp } from '../base/waiting.ts';
import { defaultsFunctions } from './defaults.ts';

const EVERY_CHANNEL = -1;
/** A note ends this many beats early, so that the same note can follow it. */
const NOTE_GAP = 0.01;
const LONGEST_MESSAGE = 1024;

const within = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, rounded(value)));

/** One call of a MIDI function: its arguments, and where its messages go. */
class Output {
  constructor(
    readonly call: SonicCall,
    readonly args: readonly Value[],
    readonly given: GivenOpts,
  ) {}

  /** The first of these opts that is set. */
  opt(...names: string[]): Value | undefined {
    return names.map((name) => this.given.get(name)).find(isTruthy);
  }

  byte(value: Value | undefined): number {
    return within(requireNumber(this.call, requireNote(this.call, value ?? null)), 0, 127);
  }

  /** From 0 to 127: an opt, else the argument, else the opt's `_f` form from 0 to 1, else the most. */
  level(names: [string, string], argument: Value | undefined): number {
    const whole = this.opt(...names) ?? argument;
    if (isTruthy(whole)) return this.byte(whole);
    const share = this.opt(...names.map((name) => `${name}_f`));
    return share === undefined ? 127 : within(127 * requireNumber(this.call, share), 0, 127);
  }

  /** The first argument after transposition. Undefined for a rest. */
  note(): number | undefined {
    const note = soundingNote(this.call, this.args[0] ?? null, pitchOf(this.call, this.given));
    return note === undefined ? undefined : within(note || 0, 0, 127);
  }

  toPorts(name: string, ...data: number[]): void {
    const { host, site } = this.call;
    const ports = this.listed('port').map((port) => shortened(toText(this.call, port)));
    for (const port of ports.length === 0 || ports.includes('*') ? ['*'] : ports)
      host.services.sounds.midi(host, site, name, [port, ...data]);
  }

  toChannels(name: string, ...data: number[]): void {
    const listed = this.listed('channel', 'chan');
    const channels =
      listed.length === 0 || listed.some((channel) => nameOf(channel) === '*')
        ? [EVERY_CHANNEL]
        : listed.map((channel) => within(requireNumber(this.call, this.call.sendNow(channel, 'to_i')), 1, 16));
    for (const channel of new Set(channels)) this.toPorts(name, channel, ...data);
  }

  bytes(): number[] {
    if (this.args.length > LONGEST_MESSAGE)
      throw argumentError(msg('This MIDI message is too long (the limit is 1,024 bytes).'));
    return this.args.map((byte) => rounded(requireNumber(this.call, byte)));
  }

  private listed(...names: string[]): readonly Value[] {
    const value = this.opt(...names);
    const values = value === undefined ? [] : (listItems(value) ?? [value]);
    this.call.spend(50 * values.length);
    return values;
  }
}

const VELOCITY: [string, string] = ['velocity', 'vel'];
const VALUE: [string, string] = ['value', 'val'];
const ROUTING = ['port', 'channel', 'on'];

function midi(
  name: string,
  args: string,
  summary: string,
  example: string,
  opts: string[],
  send: (out: Output) => void,
): Entry {
  return builtin({
    name,
    summary,
    example: `${name} ${example}`.trim(),
    effects: ['sounds'],
    params: [rest(anyValue(args || 'opts'))],
    opts: [...opts, ...ROUTING],
    run: (call, values) => {
      const [positional, given] = splitOpts(call, values, new Map(call.host.settings.midiDefaults));
      if (!given.has('on') || isOn(call, given.get('on')!)) send(new Output(call, positional, given));
      return null;
    },
  });
}

const noteMessage =
  (message: string) =>
  (out: Output): void => {
    const note = out.note();
    if (note !== undefined) out.toChannels(message, note, out.level(VELOCITY, out.args[1]));
  };

const valueMessage =
  (message: string) =>
  (out: Output): void => {
    if (!isRest(out.args[0] ?? null)) out.toChannels(message, out.byte(out.args[0]), out.level(VALUE, out.args[1]));
  };

const fixedControl = (name: string, summary: string, controller: number, value = 0): Entry =>
  midi(name, '', summary, '', [], (out) => out.toChannels('control_change', controller, value));

const transport = (name: string, message: string, summary: string): Entry =>
  midi(name, '', summary, '', [], (out) => out.toPorts(message));

const MODES = ['omni_off', 'omni_on', 'mono', 'poly'];

export const midiFunctions: Entry[] = [
  midi(
    'midi',
    'note, velocity',
    phrase('Sends a whole MIDI note: its start now, and its end after its sustain.'),
    ':c4, sustain: 0.5',
    ['sustain', 'vel', 'vel_f', 'release_velocity'],
    (out) => {
      const note = out.note();
      if (note === undefined) return;
      const beats = Fraction.from((numberOpt(out.call, out.given, 'sustain') ?? 1) - NOTE_GAP);
      const releaseVelocity = out.byte(out.opt('release_velocity') ?? 127);
      out.toChannels('note_on', note, out.level(VELOCITY, out.args[1]));
      const end = beginWarp(out.call.host, beats);
      try {
        out.toChannels('note_off', note, releaseVelocity);
      } finally {
        end();
      }
    },
  ),
  midi(
    'midi_note_on',
    'note, velocity',
    phrase('Starts a MIDI note.'),
    ':c4, 100',
    ['velocity', 'vel_f'],
    noteMessage('note_on'),
  ),
  midi(
    'midi_note_off',
    'note, velocity',
    phrase('Ends a MIDI note.'),
    ':c4',
    ['velocity', 'vel_f'],
    noteMessage('note_off'),
  ),
  midi(
    'midi_cc',
    'controller, value',
    phrase('Turns a knob of a MIDI instrument.'),
    '74, 64',
    ['value', 'val_f'],
    valueMessage('control_change'),
  ),
  midi(
    'midi_poly_pressure',
    'note, value',
    phrase('Says how hard one MIDI key is pressed.'),
    ':c4, 80',
    ['value', 'val_f'],
    valueMessage('aftertouch'),
  ),
  midi(
    'midi_channel_pressure',
    'value',
    phrase('Says how hard the keys of a MIDI channel are pressed.'),
    '80',
    ['value', 'val_f'],
    (out) => {
      if (!isRest(out.args[0])) out.toChannels('channel_pressure', out.level(VALUE, out.args[0]));
    },
  ),
  midi(
    'midi_pitch_bend',
    'amount',
    phrase('Bends MIDI notes: 0 is right down, 0.5 is no bend and 1 is right up.'),
    '0.75',
    ['delta', 'delta_midi'],
    (out) => {
      if (isRest(out.args[0])) return;
      const share = out.opt('delta', 'val_f') ?? out.args[0];
      const amount =
        numberOpt(out.call, out.given, 'delta_midi') ??
        (share === undefined ? 8192 : 16383 * requireNumber(out.call, share));
      out.toChannels('pitch_bend', within(amount, 0, 16383));
    },
  ),
  midi('midi_pc', 'program', phrase('Chooses the sound of a MIDI instrument by its number.'), '12', [], (out) => {
    if (isTruthy(out.args[0])) out.toChannels('program_change', out.byte(out.args[0]));
  }),
  midi('midi_raw', 'bytes', phrase('Sends MIDI bytes just as they are.'), '0x90, 60, 100', [], (out) =>
    out.toPorts('raw', ...out.bytes()),
  ),
  midi(
    'midi_sysex',
    'bytes',
    phrase("Sends a MIDI message of an instrument maker's own."),
    '0xf0, 0x7d, 1, 0xf7',
    [],
    (out) => {
      const bytes = out.bytes();
      if (bytes.length < 3 || bytes[0] !== 0xf0 || bytes.at(-1) !== 0xf7) {
        throw argumentError(
          msg('A sysex message starts with 0xf0 and ends with 0xf7, with at least one byte between.'),
        );
      }
      out.toPorts('raw', ...bytes);
    },
  ),
  midi(
    'midi_mode',
    'mode',
    phrase('Puts a MIDI instrument into :omni_off, :omni_on, :mono or :poly mode.'),
    ':poly',
    ['mode', 'num_chans'],
    (out) => {
      const mode = nameOf(out.opt('mode') ?? out.args[0]) ?? 'omni_off';
      if (!MODES.includes(mode)) throw unknownName(out.call, 'MIDI-mode', mode, MODES);
      out.toChannels(
        'control_change',
        124 + MODES.indexOf(mode),
        mode === 'mono' ? out.byte(out.opt('num_chans') ?? 16) : 0,
      );
    },
  ),
  midi(
    'midi_reset',
    'value',
    phrase('Puts the knobs of a MIDI instrument back to where they start.'),
    '',
    ['value'],
    (out) => out.toChannels('control_change', 121, out.byte(out.opt(...VALUE) ?? out.args[0] ?? 0)),
  ),
  fixedControl('midi_sound_off', phrase('Silences a MIDI instrument at once.'), 120),
  fixedControl('midi_all_notes_off', phrase('Ends every MIDI note.'), 123),
  fixedControl('midi_local_control_off', phrase("Stops a MIDI instrument's own keys from playing it."), 122),
  fixedControl('midi_local_control_on', phrase("Lets a MIDI instrument's own keys play it."), 122, 127),
  transport('midi_start', 'start', phrase('Tells MIDI instruments to start from the beginning.')),
  transport('midi_stop', 'stop', phrase('Tells MIDI instruments to stop.')),
  transport('midi_continue', 'continue', phrase('Tells MIDI instruments to carry on from where they stopped.')),
  transport('midi_clock_tick', 'clock', phrase('Sends one tick of MIDI clock. There are 24 in a beat.')),
  midi('midi_clock_beat', 'beats', phrase("Sends a beat's worth of MIDI clock."), '', ['duration'], (out) =>
    out.toPorts(
      'clock_beat',
      out.call.host.beatLength * 1000 * requireNumber(out.call, out.opt('duration') ?? out.args[0] ?? 1),
    ),
  ),
  ...defaultsFunctions('midi', ['channel: 2', 'midi :c4'], ['port', 'channel', 'velocity', 'vel_f', 'on']),
];
