import { expect, test } from 'vitest';
import { MidiSender } from './midi-sender.ts';

/** What a device gets when the room's time is 10. */
function sent(...events) {
  const messages = [];
  const sender = new MidiSender({ now: () => 10, send: (bytes, delay) => messages.push([delay, ...bytes]) });
  for (const event of events) sender.take(event);
  return messages;
}
const midi = (t, name, ...args) => ({ kind: 'midi', t, name, args: ['*', ...args] });

test.each([
  [midi(10.5, 'note_on', 2, 60, 100), [0.5, 0x91, 60, 100]],
  [midi(11, 'control_change', 16, 7, 64), [1, 0xbf, 7, 64]],
  [midi(10, 'aftertouch', 1, 60, 9), [0, 0xa0, 60, 9]],
  [midi(10, 'program_change', 1, 5), [0, 0xc0, 5]],
  [midi(10, 'pitch_bend', 1, 8193), [0, 0xe0, 1, 64]],
  [midi(10, 'start'), [0, 0xfa]],
  [midi(10, 'raw', 0xb0, 1, 2), [0, 0xb0, 1, 2]],
])('%j becomes its bytes', (event, message) => expect(sent(event)).toEqual([message]));

test('without a channel it goes to all sixteen, and a beat of clock is 24 even ticks', () => {
  expect(sent(midi(10, 'note_off', -1, 60, 0)).map(([, status]) => status - 0x80)).toEqual([...Array(16).keys()]);
  expect(sent(midi(10, 'clock_beat', 3000))).toEqual([...Array(24).keys()].map((tick) => [tick / 8, 0xf8]));
});

test('Stop ends the notes that have no end, even those that are still to start', () => {
  const notes = [midi(10, 'note_on', 1, 60, 1), midi(10, 'note_on', 1, 62, 1), midi(12, 'note_on', 1, 64, 1)];
  expect(sent(...notes, midi(11, 'note_off', 1, 62, 0), { kind: 'silence', t: 10.5 }).slice(4)).toEqual([
    [0.5, 0x80, 60, 0],
    [2, 0x80, 64, 0],
  ]);
});

test('a note that comes too late is left out, but never its end', () => {
  expect(sent(midi(8, 'note_on', 1, 60, 1), midi(9, 'note_off', 1, 60, 0))).toEqual([[0, 0x80, 60, 0]]);
});
