import { soundLength } from '@tutti/instruments';
import type { MidiEvent, NodeId, RoomEvent } from '@tutti/protocol';
import { writeMidi, type MidiEvent as FileEvent } from 'midi-file';
import type { Playable } from './playable.ts';
import { beatCounter, type Tempo } from './tempo-map.ts';

const TICKS_PER_BEAT = 960;
const DRUM_CHANNEL = 9;
const DRUM_SECONDS = 0.1;
/** The velocity of `amp: 1`. */
const USUAL_VELOCITY = 100;

/** General MIDI's drums, by the names of samples and synths. The first that fits counts. */
const DRUMS: [RegExp, number][] = [
  [/^bd_|kick|bassdrum|^drum_bass/, 36],
  [/^sn_|snare|^drum_roll/, 38],
  [/rimshot/, 37],
  [/clap|snap/, 39],
  [/cymbal_pedal/, 44],
  [/open_hihat|cymbal_open/, 46],
  [/^hat_|hihat|cymbal_closed/, 42],
  [/^ride_|cymbal_(soft|hard)/, 51],
  [/splash/, 55],
  [/cymbal/, 49],
  [/tom_?lo/, 45],
  [/tom_?mid/, 47],
  [/tom/, 50],
  [/cowbell/, 56],
  [/^tabla_|conga/, 63],
  [/maracas/, 70],
  [/claves|wood/, 75],
  [/triangle/, 81],
];

interface Note {
  from: number;
  to: number;
  channel: number;
  noteNumber: number;
  velocity: number;
}

type Untimed<Event = FileEvent> = Event extends unknown ? Omit<Event, 'deltaTime'> : never;
type Timed = [seconds: number, event: Untimed];

const sevenBits = (value: number, least = 0): number => Math.max(least, Math.min(Math.round(value) || 0, 127));

/** The library writes a byte for each character. */
const inUtf8 = (text: string): string => String.fromCharCode(...new TextEncoder().encode(text));

function notesOf(events: RoomEvent[], channel: number): Note[] {
  const notes: Note[] = [];
  const sounding = new Map<NodeId, Note>();
  for (const event of events) {
    const { t } = event;
    if (event.kind === 'synth' || event.kind === 'sample') {
      const { amp = 1, note } = event.opts;
      const isDrum = event.kind === 'sample' || event.name.startsWith('sc808_');
      const key = isDrum ? DRUMS.find(([name]) => name.test(event.name))?.[1] : note;
      if (key === undefined || amp <= 0) continue;
      const velocity = sevenBits(USUAL_VELOCITY * Math.sqrt(amp), 1);
      const to = t + (isDrum ? DRUM_SECONDS : soundLength(event));
      notes.push({ from: t, to, channel: isDrum ? DRUM_CHANNEL : channel, noteNumber: sevenBits(key), velocity });
      if (!isDrum) sounding.set(event.node, notes.at(-1)!);
    }
    const held = (event.kind === 'kill' || event.kind === 'control') && sounding.get(event.node);
    if (!held || held.to <= t) continue;
    if (event.kind === 'kill') held.to = t;
    const noteNumber = event.kind === 'control' ? sevenBits(event.opts.note ?? held.noteNumber) : held.noteNumber;
    if (noteNumber === held.noteNumber) continue;
    notes.push({ ...held, from: t, noteNumber });
    held.to = t;
    sounding.set(event.node, notes.at(-1)!);
  }
  return notes.filter(({ from, to }) => to > from);
}

/** A key cannot be down twice, so a note ends when the next one on its key begins. */
function withoutOverlaps(notes: Note[]): Note[] {
  const last = new Map<number, Note>();
  for (const note of notes) {
    const key = note.channel * 128 + note.noteNumber;
    const earlier = last.get(key);
    if (earlier) earlier.to = Math.min(earlier.to, note.from);
    last.set(key, note);
  }
  return notes.filter(({ from, to }) => to > from);
}

/** What the code sent with `midi` and its kin. Its arguments are a port, a channel from 1 or -1 for all, and values. */
function sent({ t, name, args }: MidiEvent, ownChannel: number): Timed[] {
  const [, wanted = -1, first = 0, second = 0] = args.map(Number);
  const channel = wanted >= 1 && wanted <= 16 ? Math.floor(wanted) - 1 : ownChannel;
  const [a, b] = [sevenBits(first), sevenBits(second)];
  const events: Record<string, Untimed> = {
    note_on: { type: 'noteOn', channel, noteNumber: a, velocity: b },
    note_off: { type: 'noteOff', channel, noteNumber: a, velocity: b },
    control_change: { type: 'controller', channel, controllerType: a, value: b },
    program_change: { type: 'programChange', channel, programNumber: a },
    pitch_bend: { type: 'pitchBend', channel, value: Math.max(0, Math.min(Math.round(first), 16_383)) - 8192 },
  };
  return events[name] ? [[t, events[name]]] : [];
}

/** A standard MIDI file with a track for each part. Notes, drums and MIDI messages go in; other samples have no form there. */
export function midiFile(
  title: string,
  piece: Playable,
  events: RoomEvent[],
  seconds: number,
  played: Tempo[] = [],
): Uint8Array {
  const { bpm, barLength } = piece;
  const tempos = played.length > 0 ? played : [{ from: 0, bpm }];
  const beatsAt = beatCounter(tempos);
  const tickOf = (t: number): number => Math.round(beatsAt(Math.max(0, Math.min(t, seconds))) * TICKS_PER_BEAT);
  function track(name: string, timed: Timed[]): FileEvent[] {
    const endsFirst = ([, { type }]: Timed): number => (type === 'noteOff' ? 0 : 1);
    const ordered: Timed[] = [
      [0, { type: 'trackName', text: inUtf8(name) }],
      ...timed.sort((a, b) => tickOf(a[0]) - tickOf(b[0]) || endsFirst(a) - endsFirst(b)),
      [seconds, { type: 'endOfTrack' }],
    ];
    return ordered.map(([t, event], index) => ({
      ...event,
      deltaTime: tickOf(t) - tickOf(ordered[index - 1]?.[0] ?? 0),
    }));
  }

  const conductor = track(title, [
    ...tempos.map(({ from, bpm }): Timed => [from, { type: 'setTempo', microsecondsPerBeat: Math.round(60e6 / bpm) }]),
    [0, { type: 'timeSignature', numerator: barLength, denominator: 4, metronome: 24, thirtyseconds: 8 }],
  ]);
  const parts = piece.parts.map(({ name }, index) => {
    const own = events.filter(({ part }) => part === String(index));
    const notes = withoutOverlaps(notesOf(own, index))
      .filter(({ from, to }) => tickOf(to) > tickOf(from))
      .flatMap(({ from, to, ...key }): Timed[] => [
        [from, { type: 'noteOn', ...key }],
        [to, { type: 'noteOff', ...key, velocity: 0 }],
      ]);
    return track(name, [...notes, ...own.flatMap((event) => (event.kind === 'midi' ? sent(event, index) : []))]);
  });
  const tracks = [conductor, ...parts];
  const header = { format: 1, numTracks: tracks.length, ticksPerBeat: TICKS_PER_BEAT } as const;
  return Uint8Array.from(writeMidi({ header, tracks }));
}
