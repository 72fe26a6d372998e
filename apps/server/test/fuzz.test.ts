// @module-tag generated
// Whatever the damage, a reader of ours gives a sound result or plain words.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStoredSound } from '@tutti/audio';
import { decodeProgram } from '@tutti/lang';
import { SAMPLE_LIMITS } from '@tutti/protocol';
import { recognise, withoutTags } from '@tutti/sound-files';
import { writeMidi } from 'midi-file';
import { expect, onTestFinished, test, vi } from 'vitest';
import { removeFolder, scratchFolder } from '../../../tests/support/data-folder.ts';
import { mangled } from '../../../tests/support/mangle.ts';
import { UsageError } from '../src/start/cli/command.ts';
import { readInputFile } from '../src/start/cli/input-file.ts';
import { readMidi } from '../src/start/cli/midi-input.ts';
import { decodeSample } from '../src/features/samples/decode.ts';

const SOUNDS = ['wav', 'aiff', 'flac', 'mp3', 'ogg', 'opus'].map((ending) =>
  readFileSync(new URL(`sounds/tones.${ending}`, import.meta.url)),
);

/** The damage must be neither too slight to matter nor so bad that nothing gets past the first check. */
function expectBothEndings(accepted: boolean[]): void {
  for (const ending of [true, false])
    expect(accepted.filter((each) => each === ending).length).toBeGreaterThan(accepted.length / 40);
}

function hushed() {
  const spies = (['error', 'warn', 'log'] as const).map((name) => vi.spyOn(console, name).mockReturnValue());
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}

test("sounds' containers", () => {
  const results = mangled(SOUNDS, 1, 2000).map((bytes) => {
    expect(withoutTags(bytes).length).toBeLessThanOrEqual(bytes.length);
    return recognise(bytes) !== undefined;
  });
  expectBothEndings(results);
});

test('whole sounds', async () => {
  hushed();
  const accepted = [];
  for (const bytes of mangled(SOUNDS, 2, 100)) {
    const result = await decodeSample(bytes);
    accepted.push(!('problem' in result));
    if ('problem' in result) {
      expect(result.problem.message).toMatch(/^This .*\.$/);
      continue;
    }
    const { channels, rate } = readStoredSound(result.sound);
    expect([channels.length, channels[0].length, rate]).toEqual([result.channels, result.frames, result.rate]);
    expect(result.frames / rate).toBeLessThan(SAMPLE_LIMITS.seconds + 1);
    expect(result.onsets.every(Number.isFinite)).toBe(true);
  }
  expectBothEndings(accepted);
});

function readsOrRefuses(read, bytes): boolean {
  let presses;
  try {
    presses = read(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError);
    return false;
  }
  const isByte = (value) => Number.isInteger(value) && value >= 0 && value <= 127;
  const isSound = ({ t, key, velocity = 1 }) =>
    t >= 0 && t < Infinity && (isByte(key) || typeof key === 'string') && isByte(velocity);
  expect(presses.filter((press) => !isSound(press))).toEqual([]);
  return true;
}

test('MIDI files', () => {
  const notes = [60, 64, 67].flatMap((noteNumber) => [
    { deltaTime: 0, type: 'noteOn', channel: 0, noteNumber, velocity: 90 },
    { deltaTime: 200, type: 'controller', channel: 0, controllerType: 64, value: 127 },
    { deltaTime: 40, type: 'noteOff', channel: 0, noteNumber, velocity: 0 },
  ]);
  const tracks = [[{ deltaTime: 0, type: 'setTempo', microsecondsPerBeat: 400_000 }], notes];
  const files = [{ ticksPerBeat: 96 }, { framesPerSecond: 25, ticksPerFrame: 40 }].map((ticks) =>
    Uint8Array.from(writeMidi({ header: { format: 1, numTracks: 2, ...ticks }, tracks })),
  );
  const goesBack = Buffer.from('4d546864000000060000000100604d54726b0000000700f0ffffffff79', 'hex');
  expect(readsOrRefuses(readMidi, goesBack)).toBe(false);
  expectBothEndings(mangled(files, 3, 3000).map((bytes) => readsOrRefuses(readMidi, bytes)));
});

test('presses as JSON', () => {
  hushed();
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  const lines = [
    '{"t":0,"on":60,"velocity":100}',
    '{"t":0.5,"off":60}',
    '{"t":1,"on":"a","remark":"any words at all, which a reader passes over whatever becomes of them"}',
  ];
  const files = [lines.join('\n'), `[${lines.toReversed().join()}]`].map((text) => Buffer.from(text));
  const read = (bytes) => {
    writeFileSync(join(folder, 'input'), bytes);
    return readInputFile(join(folder, 'input'));
  };
  expectBothEndings(mangled(files, 4, 400).map((bytes) => readsOrRefuses(read, bytes)));
});

test("programs' files", () => {
  const text = '# Zoë 🎵\r\nlive_loop :a do\r\n  play 60\r\n  sleep 1\r\nend\r\n';
  const files = [`\ufeff${text}`, text].flatMap((each) =>
    (['utf8', 'utf16le', 'latin1'] as const).map((as) => Buffer.from(each, as)),
  );
  const results = mangled(files, 5, 3000).map((bytes) => {
    const result = decodeProgram(bytes);
    const isPlain = (decoded) => decoded.isWellFormed() && !['\0', '\r'].some((control) => decoded.includes(control));
    expect('text' in result ? isPlain(result.text) : result.problem.startsWith('This')).toBe(true);
    return 'text' in result;
  });
  expectBothEndings(results);
});
