import { expect, test } from 'vitest';
import { Keyboard } from './keyboard.ts';
import { takeMidi } from './midi.ts';

function setUp() {
  const played = [];
  const keyboard = new Keyboard(() => 1000);
  const connect = (id) =>
    keyboard.connect({
      id,
      now: () => 7,
      play: ({ t, key, down }) => played.push(`${id} ${t} ${key} ${down ? 'down' : 'up'}`),
    });
  connect('room');
  return { played, keyboard, connect };
}

test('a press has the time of its event, and a key comes up with the last finger on it', () => {
  const { played, keyboard } = setUp();
  keyboard.press('one', 60, 750);
  keyboard.press('one', 60, 800);
  keyboard.press('two', 60, 1000);
  keyboard.release('one', 1000);
  keyboard.press('two', 62, 1000);
  expect(played).toEqual(['room 6.75 60 down', 'room 7 60 down', 'room 7 60 up', 'room 7 62 down']);
});

test('keys come up on the instrument that they went down on', () => {
  const { played, keyboard, connect } = setUp();
  keyboard.press('one', 60, 1000);
  connect('room');
  expect(played).toHaveLength(1);
  connect('practice');
  keyboard.release('one', 1000);
  expect(played).toEqual(['room 7 60 down', 'room 7 60 up']);
  expect(keyboard.held.get().size).toBe(0);
});

test('MIDI notes on any channel are keys, and the pedal is a button', () => {
  const { played, keyboard } = setUp();
  const messages = [
    [0x92, 60, 90],
    [0xf8],
    [0xb0, 64, 127],
    [0xb0, 7, 127],
    [0x92, 60, 0],
    [0xb0, 64, 0],
    [0x90, 61, 1],
    [0x80, 61, 64],
  ];
  for (const data of messages) takeMidi(keyboard, 'port', data, 1000);
  expect(played.map((words) => words.slice(7)).join()).toBe('60 down,a down,60 up,a up,61 down,61 up');
});
