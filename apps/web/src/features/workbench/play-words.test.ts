import { expect, test } from 'vitest';
import { playWords } from './play-words.ts';

const calm = {
  online: true,
  practising: false,
  loading: false,
  refused: false,
  sounding: false,
  beatsToWait: 0,
  speaker: 'room',
  own: true,
  volume: 1,
};
const looping = { status: { threads: [{}] } };

test.each([
  [{}, ''],
  [looping, 'Playing'],
  [{ ...looping, beatsToWait: 1.2 }, 'Starts in 2 beats'],
  [{ status: { threads: [{ waiting: { cue: ':go' } }] } }, 'Waiting for :go'],
  [{ ...looping, speaker: 'off' }, 'Playing · your sound is off'],
  [{ ...looping, speaker: 'own', own: false }, 'Playing · you hear only your part'],
  [{ ...looping, volume: 0 }, 'Playing · your volume is at 0'],
  [{ ...looping, online: false }, 'Offline. Practise still works'],
  [{ online: false, practising: true, speaker: 'off' }, 'Practising · only you hear this'],
  [{ refused: true }, 'Not started'],
])('%j reads %j', (changes, words) => {
  expect(playWords({ ...calm, ...changes })).toBe(words);
});
