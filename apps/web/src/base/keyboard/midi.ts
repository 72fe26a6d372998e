import { PEDAL } from '@tutti/protocol';
import { Store } from '../state/store.ts';
import { t } from '../words/translate.ts';
import type { Keyboard } from './keyboard.ts';
import { MidiAccess, type MidiPhase } from './midi-access.ts';

const [NOTE_OFF, NOTE_ON, CONTROLLER] = [0x8, 0x9, 0xb];

export interface MidiState {
  phase: MidiPhase;
  devices: string[];
}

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

/** Plays the keys of the MIDI keyboards that are plugged in. */
export class Midi {
  private readonly access = new MidiAccess(() => this.listen());
  readonly state = new Store<MidiState>({ phase: this.access.phase, devices: [] });

  constructor(private readonly keyboard: Keyboard) {}

  open(): Promise<void> {
    return this.access.open();
  }

  close(): void {
    this.access.close();
    for (const input of this.access.inputs) input.onmidimessage = null;
  }

  private listen(): void {
    const { phase, inputs } = this.access;
    for (const input of inputs)
      input.onmidimessage = ({ data, timeStamp }) => takeMidi(this.keyboard, `midi ${input.id}`, data ?? [], timeStamp);
    // A keyboard that is unplugged cannot let go of its keys.
    if (inputs.length < this.state.get().devices.length) this.keyboard.releaseAll('midi');
    this.state.set({ phase, devices: inputs.map(({ name }) => name ?? t('MIDI keyboard')) });
  }
}
