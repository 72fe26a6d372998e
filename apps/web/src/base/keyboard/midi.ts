import { PEDAL } from '@tutti/protocol';
import { Store } from '../state/store.ts';
import type { Keyboard } from './keyboard.ts';

const [NOTE_OFF, NOTE_ON, CONTROLLER] = [0x8, 0x9, 0xb];

export type MidiState = { phase: 'absent' | 'off' | 'refused' } | { phase: 'on'; devices: string[] };

export function takeMidi(keyboard: Keyboard, port: string, data: Iterable<number>, timeStamp: number): void {
  const [status = 0, number = 0, value = 0] = data;
  const [kind, source] = [status >> 4, `${port} ${status & 0xf} ${number}`];
  if (kind === NOTE_ON && value > 0) keyboard.press(source, number, timeStamp, value);
  else if (kind === NOTE_ON || kind === NOTE_OFF) keyboard.release(source, timeStamp);
  else if (kind === CONTROLLER && number === PEDAL.controller) {
    if (value >= PEDAL.downFrom) keyboard.press(`${port} pedal`, PEDAL.button, timeStamp);
    else keyboard.release(`${port} pedal`, timeStamp);
  }
}

/** Web MIDI, which browsers offer only on https or localhost, and only once their user agrees. */
export class Midi {
  readonly state = new Store<MidiState>({ phase: 'requestMIDIAccess' in navigator ? 'off' : 'absent' });
  private access: MIDIAccess | undefined;

  constructor(private readonly keyboard: Keyboard) {}

  async open(): Promise<void> {
    try {
      this.access = await navigator.requestMIDIAccess();
    } catch {
      return this.state.set({ phase: 'refused' });
    }
    this.access.onstatechange = () => this.listen();
    this.listen();
  }

  close(): void {
    if (this.access) this.access.onstatechange = null;
    this.access?.inputs.forEach((input) => (input.onmidimessage = null));
  }

  private listen(): void {
    const devices: string[] = [];
    this.access?.inputs.forEach((input) => {
      if (input.state !== 'connected') return;
      devices.push(input.name ?? 'MIDI keyboard');
      input.onmidimessage = ({ data, timeStamp }) => takeMidi(this.keyboard, `midi ${input.id}`, data ?? [], timeStamp);
    });
    const before = this.state.get();
    // A keyboard that is unplugged cannot let go of its keys.
    if (before.phase === 'on' && devices.length < before.devices.length) this.keyboard.releaseAll('midi');
    this.state.set({ phase: 'on', devices });
  }
}
