import { PEDAL, type Key, type Press } from '@tutti/protocol';
import { parseMidi, type MidiData, type MidiEvent } from 'midi-file';
import { UsageError } from './command.ts';

const CHUNK_HEAD = 8;
/** 120 bpm, which holds until a file sets a tempo. */
const USUAL_MICROSECONDS = 500_000;

const DAMAGED = 'This MIDI file is damaged. Export it again.';

export const isMidi = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 4)) === 'MThd';

/** The header and the tracks. The parser would stop at any other chunk, and would read a short one without a word. */
function knownChunks(bytes: Uint8Array): Buffer {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks: Buffer[] = [];
  for (let at = 0; at + CHUNK_HEAD <= buffer.length;) {
    const end = at + CHUNK_HEAD + buffer.readUInt32BE(at + 4);
    if (end <= buffer.length && /^MT(hd|rk)$/.test(buffer.toString('latin1', at, at + 4)))
      chunks.push(buffer.subarray(at, end));
    at = end;
  }
  return Buffer.concat(chunks);
}

/** A length of five bytes can come out negative, and the parser would then go back and read for ever. */
class ForwardBytes extends Uint8Array {
  override slice(from = 0, to = this.length): Uint8Array<ArrayBuffer> {
    if (to < from) throw new RangeError('A length is negative.');
    return super.slice(from, to);
  }
}

/** The parser passes on bytes that MIDI does not allow, and those past a track's end as `undefined`. */
const isImpossible = (event: MidiEvent): boolean =>
  !(event.deltaTime >= 0) ||
  ((event.type === 'noteOn' || event.type === 'noteOff') && !(event.noteNumber <= 127 && event.velocity <= 127));

function parse(bytes: Uint8Array): MidiData {
  let midi: MidiData;
  try {
    midi = parseMidi(new ForwardBytes(knownChunks(bytes)));
  } catch {
    throw new UsageError(DAMAGED);
  }
  if (midi.tracks.some((track) => track.some(isImpossible))) throw new UsageError(DAMAGED);
  if (midi.tracks.length < midi.header.numTracks) throw new UsageError('This MIDI file is cut short. Export it again.');
  const { ticksPerBeat, ticksPerFrame } = midi.header;
  if (!ticksPerBeat && !ticksPerFrame) throw new UsageError('This MIDI file does not say how long its ticks are.');
  return midi;
}

/** All tracks as one. At one tick, notes that began earlier end before any begins, whichever track they are on. */
function merged({ tracks }: MidiData): { tick: number; event: MidiEvent }[] {
  const all = tracks.flatMap((track) => {
    let tick = 0;
    const begun = new Map<number, number>();
    return track.map((event) => {
      tick += event.deltaTime;
      if (event.type === 'noteOn') begun.set(event.noteNumber, tick);
      return { tick, event, rank: event.type === 'noteOff' && begun.get(event.noteNumber) !== tick ? 0 : 1 };
    });
  });
  return all.sort((a, b) => a.tick - b.tick || a.rank - b.rank);
}

/** Every channel plays the one keyboard, at the file's own tempos. */
export function readMidi(bytes: Uint8Array): Press[] {
  const midi = parse(bytes);
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = midi.header;
  const ticksASecond = (framesPerSecond === 29 ? 30_000 / 1001 : framesPerSecond) * ticksPerFrame;
  const presses: Press[] = [];
  /** Two channels may hold one key, which comes up with the last of them. */
  const holders = new Map<Key, number>();
  let tempo = { tick: 0, t: 0, microseconds: USUAL_MICROSECONDS };
  for (const { tick, event } of merged(midi)) {
    const t = ticksPerBeat
      ? tempo.t + ((tick - tempo.tick) * tempo.microseconds) / ticksPerBeat / 1e6
      : tick / ticksASecond;
    if (event.type === 'setTempo') tempo = { tick, t, microseconds: event.microsecondsPerBeat };
    else if (event.type === 'noteOn' || event.type === 'noteOff') {
      const { noteNumber: key, velocity } = event;
      const count = Math.max(0, (holders.get(key) ?? 0) + (event.type === 'noteOn' ? 1 : -1));
      holders.set(key, count);
      if (event.type === 'noteOn') presses.push({ t, key, down: true, velocity });
      else if (count === 0) presses.push({ t, key, down: false });
    } else if (event.type === 'controller' && event.controllerType === PEDAL.controller) {
      const down = event.value >= PEDAL.downFrom;
      if (down !== Boolean(holders.get(PEDAL.button))) presses.push({ t, key: PEDAL.button, down });
      holders.set(PEDAL.button, Number(down));
    }
  }
  return presses;
}
