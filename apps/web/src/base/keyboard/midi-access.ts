export type MidiPhase = 'absent' | 'off' | 'refused' | 'on';

/** Web MIDI, which browsers offer only on https or localhost, and only once their user agrees. */
export class MidiAccess {
  phase: MidiPhase = 'requestMIDIAccess' in navigator ? 'off' : 'absent';
  private access: MIDIAccess | undefined;

  /** `onChange` is called when the user has answered, and whenever a device comes or goes. */
  constructor(private readonly onChange: () => void) {}

  get inputs(): MIDIInput[] {
    return connected(this.access?.inputs);
  }

  get outputs(): MIDIOutput[] {
    return connected(this.access?.outputs);
  }

  /** The browser asks its user first. */
  async open(): Promise<void> {
    this.access = await navigator.requestMIDIAccess().catch(() => undefined);
    this.phase = this.access ? 'on' : 'refused';
    if (this.access) this.access.onstatechange = this.onChange;
    this.onChange();
  }

  close(): void {
    if (this.access) this.access.onstatechange = null;
  }
}

function connected<Port extends MIDIPort>(ports?: { forEach(visit: (port: Port) => void): void }): Port[] {
  const found: Port[] = [];
  ports?.forEach((port) => port.state === 'connected' && found.push(port));
  return found;
}
