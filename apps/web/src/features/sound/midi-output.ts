import type { PartId } from '@tutti/protocol';
import { MidiAccess, type MidiPhase } from '../../base/keyboard/midi-access.ts';
import type { Music } from '../../base/music/music.ts';
import { Store } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { MidiSender } from './midi-sender.ts';

export interface MidiOutputState {
  phase: MidiPhase;
  /** Names by id. */
  devices: Record<string, string>;
  chosen: string;
}

const MIDI_ABSENT = t('This browser cannot send MIDI. Chrome and Edge can, at an https address.');

/** Sends the MIDI of one's own part to the device that is chosen on this computer. */
export class MidiOutput {
  private readonly access = new MidiAccess(() => this.listDevices());
  readonly state = new Store<MidiOutputState>({ phase: this.access.phase, devices: {}, chosen: '' });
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

  async open(): Promise<void> {
    await this.access.open();
    const [only, other] = Object.keys(this.state.get().devices);
    if (only && !other) this.choose(only);
  }

  choose(id: string): void {
    this.sender?.release();
    this.state.patch({ chosen: id });
  }

  close(): void {
    this.stopFollowing();
    this.access.close();
  }

  private stopFollowing(): void {
    this.sender?.release();
    this.unfollow?.();
  }

  private listDevices(): void {
    const { phase, outputs } = this.access;
    this.state.patch({
      phase,
      devices: Object.fromEntries(outputs.map(({ id, name }) => [id, name ?? t('MIDI device')])),
    });
  }

  private send(bytes: number[], secondsFromNow: number): void {
    const { phase, chosen } = this.state.get();
    if (phase === 'absent') return this.sayOnce(MIDI_ABSENT);
    const device = this.access.outputs.find(({ id }) => id === chosen);
    if (!device) return this.sayOnce(t('Your code sends MIDI. To hear it, choose a device under Settings.'));
    try {
      device.send(bytes, performance.now() + 1000 * secondsFromNow);
    } catch {
      this.sayOnce(t('A MIDI message was left out: it is system exclusive, or not a whole message.'));
    }
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) this.notify(message);
    this.said.add(message);
  }
}
