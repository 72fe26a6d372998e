import type { MidiEvent } from '@tutti/protocol';

const TICKS_A_BEAT = 24;
const CHANNELS = Array.from({ length: 16 }, (_, channel) => channel);

const CHANNEL_STATUS = new Map(
  Object.entries({
    note_off: 0x80,
    note_on: 0x90,
    aftertouch: 0xa0,
    control_change: 0xb0,
    program_change: 0xc0,
    channel_pressure: 0xd0,
    pitch_bend: 0xe0,
  }),
);
const SYSTEM_STATUS = new Map(Object.entries({ clock: 0xf8, start: 0xfa, continue: 0xfb, stop: 0xfc }));

export interface MidiMessage {
  t: number;
  bytes: number[];
}

/** An event's arguments are a port, then for most a channel from 1 or -1 for all, and then its values. */
export function midiMessages({ t, name, args }: MidiEvent): MidiMessage[] {
  const numbers = args.slice(1).map(Number);
  if (name === 'raw') return [{ t, bytes: numbers }];
  if (name === 'clock_beat') {
    const gap = (numbers[0] ?? 0) / 1000 / TICKS_A_BEAT;
    const bytes = [SYSTEM_STATUS.get('clock')!];
    return Array.from({ length: TICKS_A_BEAT }, (_, tick) => ({ t: t + tick * gap, bytes }));
  }
  const system = SYSTEM_STATUS.get(name);
  if (system) return [{ t, bytes: [system] }];
  const status = CHANNEL_STATUS.get(name);
  if (!status) return [];
  const [channel = -1, ...values] = numbers;
  const [bend = 0] = values;
  const data = name === 'pitch_bend' ? [bend & 0x7f, bend >> 7] : values;
  return (channel < 0 ? CHANNELS : [channel - 1]).map((each) => ({ t, bytes: [status | each, ...data] }));
}
