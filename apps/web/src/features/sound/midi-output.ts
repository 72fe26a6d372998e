import type { PartId } from '@tutti/protocol';
import type { Music } from '../../base/music/music.ts';
import { Store } from '../../base/state/store.ts';
import { MidiSender } from './midi-sender.ts';

export interface MidiOutputState {
  phase: 'absent' | 'off' | 'refused' | 'on';
  /** Names by id. */
  devices: Record<string, string>;
  chosen: string;
}

const MIDI_ABSENT = 'This browser cannot send MIDI. Chrome and Edge can, at an https address.';

/** Sends the MIDI of one's own part to the device that is chosen on this computer. */
export class MidiOutput {
  readonly state = new Store<MidiOutputState>({
    phase: 'requestMIDIAccess' in navigator ? 'off' : 'absent',
    devices: {},
    chosen: '',
  });
  private access: MIDIAccess | undefined;
  private sender: MidiSender | undefined;
  private unfollow: (() => void) | undefined;
  private readonly said = new Set<string>();

  constructor(private readonly notify: (message: string) => void) {}

  follow(music: Music, isOwn: (part: PartId) => boolean): void {
    this.stopFollowing();
    const sender = new MidiSender({ now: () => music.now(), send: (bytes, delay) => this.send(bytes, delay) });
    this.sender = sender;
    this.unfollow = music.forMidi.subscribe((event) => {
      if (isOwn(event.part)) sender.take(event);
    });
  }

  /** The browser asks its user first. */
  async open(): Promise<void> {
    try {
      this.access = await navigator.requestMIDIAccess();
    } catch {
      return this.state.patch({ phase: 'refused' });
    }
    this.access.onstatechange = () => this.listDevices();
    this.listDevices();
    const [only, other] = Object.keys(this.state.get().devices);
    if (only && !other) this.choose(only);
  }

  choose(id: string): void {
    this.sender?.release();
    this.state.patch({ chosen: id });
  }

  close(): void {
    this.stopFollowing();
    if (this.access) this.access.onstatechange = null;
  }

  private stopFollowing(): void {
    this.sender?.release();
    this.unfollow?.();
  }

  private listDevices(): void {
    const devices: Record<string, string> = {};
    this.access?.outputs.forEach(({ id, name, state }) => {
      if (state === 'connected') devices[id] = name ?? 'MIDI device';
    });
    this.state.patch({ phase: 'on', devices });
  }

  private send(bytes: number[], secondsFromNow: number): void {
    const { phase, chosen, devices } = this.state.get();
    if (phase === 'absent') return this.sayOnce(MIDI_ABSENT);
    const device = chosen in devices ? this.access?.outputs.get(chosen) : undefined;
    if (!device) return this.sayOnce('Your code sends MIDI. To hear it, choose a device under Settings.');
    try {
      device.send(bytes, performance.now() + 1000 * secondsFromNow);
    } catch {
      this.sayOnce('A MIDI message was left out: it is system exclusive, or not a whole message.');
    }
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) this.notify(message);
    this.said.add(message);
  }
}
