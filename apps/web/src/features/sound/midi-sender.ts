import type { MidiEvent, SilenceEvent } from '@tutti/protocol';
import { midiMessages, type MidiMessage } from './midi-bytes.ts';

const [NOTE_OFF, NOTE_ON] = [0x80, 0x90];
/** A note that a lost connection held up for longer is left out. */
const LATEST_SECONDS = 0.25;

export interface MidiTarget {
  /** The room's time. */
  now: () => number;
  send: (bytes: number[], secondsFromNow: number) => void;
}

/** Hands a part's MIDI to a device ahead of its time, and leaves no note hanging when the part stops. */
export class MidiSender {
  /** The starts of the notes that have no end yet, by channel and note. */
  private readonly held = new Map<string, MidiMessage>();

  constructor(private readonly target: MidiTarget) {}

  take(event: MidiEvent | SilenceEvent): void {
    if (event.kind === 'silence') return this.release(event.t);
    for (const message of midiMessages(event)) {
      const [status = 0, note, velocity] = message.bytes;
      const [kind, key] = [status & 0xf0, `${status & 0xf} ${note}`];
      if (kind === NOTE_ON && velocity !== 0) {
        if (message.t < this.target.now() - LATEST_SECONDS) continue;
        this.held.set(key, message);
      } else if (kind === NOTE_ON || kind === NOTE_OFF) this.held.delete(key);
      this.send(message);
    }
  }

  /** A note that has been handed over cannot be called back, so it ends no sooner than it starts. */
  release(at = this.target.now()): void {
    for (const { t, bytes } of this.held.values()) {
      const [status = 0, note = 0] = bytes;
      this.send({ t: Math.max(t, at), bytes: [NOTE_OFF | (status & 0xf), note, 0] });
    }
    this.held.clear();
  }

  private send({ t, bytes }: MidiMessage): void {
    this.target.send(bytes, Math.max(0, t - this.target.now()));
  }
}
