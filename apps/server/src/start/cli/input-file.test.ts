import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeMidi } from 'midi-file';
import { afterAll, expect, test, vi } from 'vitest';
import { readInputFile } from './input-file.ts';
import { main } from './main.ts';

const folder = mkdtempSync(join(tmpdir(), 'tutti-input-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(content, name = 'input') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const LINES = '{"t":0,"on":60}\n{"t":0.5,"off":60}\n{"t":1,"on":"a"}\n';
const note = (deltaTime, noteNumber, velocity) => ({ type: 'noteOn', channel: 0, deltaTime, noteNumber, velocity });
const pedal = (deltaTime, value) => ({ type: 'controller', channel: 0, deltaTime, controllerType: 64, value });
const midi = (...tracks) =>
  Buffer.from(writeMidi({ header: { format: 1, numTracks: tracks.length, ticksPerBeat: 96 }, tracks }));

test('tutti trace plays the input with no delay added', async () => {
  let output = '';
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((output += text)));
  const program = file('live_tiles(:x) { |input| input.keys.each_note { |n| n + 2 * n } }', 'echo.rb');
  const status = await main(['trace', program, '--input', file(LINES), '--json']);
  write.mockRestore();
  expect(status).toBe(0);
  expect(JSON.parse(output).events).toMatchObject([
    { t: 0, kind: 'synth', opts: { note: 60 } },
    { t: 0.5, kind: 'kill', of: 0 },
    { t: 0.5, kind: 'synth', opts: { note: 60, release: 1 } },
  ]);
});

test.each([
  ['with a byte-order mark and Windows line ends', `\ufeff${LINES.replaceAll('\n', '\r\n\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${LINES}`, 'utf16le')],
  ['out of order', LINES.split('\n').reverse().join('\n')],
  ['as one list', `[\n${LINES.trim().replaceAll('\n', ',\n')}\n]`],
])('JSON %s', (_, content) => {
  expect(readInputFile(file(content))).toEqual([
    { t: 0, key: 60, down: true },
    { t: 0.5, key: 60, down: false },
    { t: 1, key: 'a', down: true },
  ]);
});

test('a MIDI file follows its tempos across tracks, and its pedal is a button', () => {
  const tempos = [{ type: 'setTempo', deltaTime: 96, microsecondsPerBeat: 1_000_000 }];
  const second = [note(192, 60, 80), pedal(0, 100), pedal(24, 127), note(24, 60, 0), pedal(0, 0)];
  expect(readInputFile(file(midi(tempos, second, [note(0, 60, 127), note(192, 60, 0)])))).toEqual([
    { t: 0, key: 60, down: true, velocity: 127 },
    { t: 1.5, key: 60, down: false },
    { t: 1.5, key: 60, down: true, velocity: 80 },
    { t: 1.5, key: 'a', down: true },
    { t: 2, key: 60, down: false },
    { t: 2, key: 'a', down: false },
  ]);
});

test.each([
  ['{"t":0,"on":60}\n\n{"t":1,"on":', 'At line 3, it is not like'],
  ['{"t":"0,5","on":60}', '"t" must be a number of seconds from 0, but it is "0,5"'],
  ['{"t":0,"on":"c4"}', 'but this is "c4"'],
  ['{"t":0,"note":60}', 'either "on" or "off"'],
  [Buffer.from([0x89, 0x50, 0, 0, 0, 1, 2]), 'neither a MIDI file nor JSON lines'],
  [midi([note(0, 60, 1), note(9, 60, 0)]).subarray(0, -2), 'cut short'],
  ['MThd', 'damaged'],
])('%s is refused', (content, words) => expect(() => readInputFile(file(content))).toThrow(words));

test('a missing file is named', () => {
  expect(() => readInputFile(join(folder, 'none'))).toThrow(/--input .*none: There is no such file/);
});
