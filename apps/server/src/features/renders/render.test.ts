import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createRenderer, OUTPUT_DELAY_FRAMES, wavData } from '@tutti/audio';
import { perform } from '@tutti/lang';
import { isSoundEvent } from '@tutti/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { removeFolder, scratchFolder } from '../../../../../tests/support/data-folder.ts';
import { audioFiles } from '../../base/installation/audio-files.ts';
import { Progress } from '../../start/cli/progress.ts';
import { loadParser } from '../../base/installation/prism.ts';

const TUTTI = resolve('bin/tutti.js');
const workload = (name) => readFileSync(join('bench/workloads', name), 'utf8');

function folderWith(files) {
  const cwd = scratchFolder();
  onTestFinished(() => removeFolder(cwd));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name)),
    render: (args) => spawnSync(process.execPath, [TUTTI, 'render', ...args.split(' ')], { cwd, encoding: 'utf8' }),
  };
}

const seconds = (wav) => (wav.length - 44) / 4 / 48000;

test('the file holds what a browser plays, on any number of threads', async () => {
  const parts = {
    'band.rb': workload('band.rb'),
    'pupil.rb': workload('pupil.rb'),
    'late.rb': 'sleep 2.2\nsynth :hollow',
  };
  const { render, read } = folderWith(parts);
  for (const threads of [1, 3]) {
    const { status, stderr } = render(`band.rb pupil.rb late.rb -o ${threads}.wav --seconds 3.3 --threads ${threads}`);
    expect([status, stderr]).toEqual([0, `Wrote ${threads}.wav (0:03).\n`]);
  }
  expect(read('3.wav').equals(read('1.wav'))).toBe(true);
  expect([seconds(read('1.wav')), read('1.wav').readUInt32LE(40)]).toEqual([3.3, 3.3 * 48000 * 4]);

  const renderer = await createRenderer(audioFiles);
  const sources = Object.values(parts).map((source, index) => ({ id: String(index), source }));
  renderer.schedule(perform({ parser: await loadParser(), parts: sources, seconds: 3.3 }).filter(isSoundEvent));
  await renderer.loaded();
  const heard = wavData(renderer.render(3 * 48000)).subarray(4 * OUTPUT_DELAY_FRAMES);
  expect(heard.some((byte) => byte > 0)).toBe(true);
  expect(
    read('1.wav')
      .subarray(44, 44 + heard.length)
      .equals(heard),
  ).toBe(true);
});

test('a piece that ends is written whole, and an endless one for 30 s', () => {
  const { render, read } = folderWith({
    'ends.rb': 'sleep 40\nwith_fx :echo, decay: 3 do\n  play 60, release: 2\nend',
    'loop.rb': 'live_loop :a do\n  sample :bd_haus\n  sleep 4\nend',
  });
  expect(render('ends.rb -o ends.wav').stderr).toBe('Wrote ends.wav (0:45).\n');
  expect(
    read('ends.wav')
      .subarray(44)
      .findIndex((byte) => byte > 0),
  ).toBeOneOf([0, 1, 2].map((n) => (40 * 48000 + n) * 4));
  expect(render('loop.rb -o loop.wav').stderr).toContain('The piece goes on');
  expect(seconds(read('loop.wav'))).toBe(30);
});

test('an error is told with its line; what played is kept, and otherwise the old file is', () => {
  const { render, read, cwd } = folderWith({
    'half.rb': 'play 60\nsleep 1\nplai 62',
    'bad.rb': 'play (60',
    'old.wav': 'old',
  });
  expect(render('half.rb -o half.wav')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^half\.rb:3: error: .*plai/),
  });
  expect(seconds(read('half.wav'))).toBeGreaterThan(1);
  expect(render('bad.rb -o old.wav')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bad\.rb:1: error: [^]*not written/),
  });
  expect(String(read('old.wav'))).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual(['bad.rb', 'half.rb', 'half.wav', 'old.wav']);
});

test.each([
  ['a.rb', 2, 'Say where to write'],
  ['-o a.wav', 2, 'at least one file'],
  ['a.rb -o a.rb', 2, 'names a program'],
  ['a.rb -o a.wav --seconds soon', 2, 'not "soon"'],
  ['a.rb -o a.wav --seconds 1e9', 2, 'up to 22369'],
  ['a.rb b.rb -o a.wav', 1, 'b.rb: There is no such file.'],
  ['a.rb -o nowhere/a.wav', 1, 'Cannot write nowhere/a.wav: its folder does not exist.'],
])('render %s is refused', (args, status, message) => {
  const { render, cwd } = folderWith({ 'a.rb': 'play 60' });
  expect(render(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(['a.rb']);
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves the old file and nothing else', async () => {
  const { cwd, read } = folderWith({ 'band.rb': workload('band.rb'), 'old.wav': 'old' });
  const child = spawn(process.execPath, [TUTTI, 'render', 'band.rb', '-o', 'old.wav', '--seconds', '20000'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  await vi.waitFor(() => expect(read(`old.wav.${child.pid}.part`).length).toBeGreaterThan(44), { timeout: 60_000 });
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect([readdirSync(cwd).sort(), String(read('old.wav'))]).toEqual([['band.rb', 'old.wav'], 'old']);
});

test('the progress bar is drawn only on a terminal, and makes way for messages', () => {
  const screen = (isTTY) => {
    let text = '';
    const progress = new Progress({ isTTY, write: (more) => (text += more) });
    progress.show(30, 90);
    progress.say('Oh.');
    return text.split('\r\x1b[K');
  };
  const bar = '[##########....................] 33%  0:30 of 1:30';
  expect([screen(true), screen(false)]).toEqual([['', bar, 'Oh.\n', bar], ['Oh.\n']]);
});

test('a name cannot lead out of the folder of samples', async () => {
  await expect(audioFiles.sample('../package')).rejects.toThrow('not the name of a built-in sound');
});
