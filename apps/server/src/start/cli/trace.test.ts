import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { main } from './main.ts';

const folder = mkdtempSync(join(tmpdir(), 'tutti-trace-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function tutti(...args) {
  let output = '';
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((output += text)));
  vi.spyOn(console, 'error').mockImplementation((text) => (output += text));
  const status = await main(['trace', ...args]);
  return {
    status,
    output,
    lines: () =>
      output
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
  };
}

const tune = file(
  'tune.rb',
  'with_fx :reverb do\n  s = play 60, release: 0.5\n  sleep 0.5\n  kill s\nend\nputs "\\e[2J"',
);

test('--json prints a line for each file, and an error in one makes the status 1', async () => {
  const [broken, missing] = [file('broken.rb', 'play 60\nsleep 1\noops'), join(folder, 'missing.rb')];
  const { status, lines } = await tutti('--json', tune, broken, missing);
  expect(status).toBe(1);
  expect(lines()).toMatchObject([
    {
      file: tune,
      events: [
        { t: 0, kind: 'fx', name: 'reverb', fx: [] },
        { t: 0, kind: 'synth', name: 'beep', opts: { note: 60, release: 0.5 }, fx: ['reverb'] },
        { t: 0.5, kind: 'kill', name: 'beep', of: 0 },
        { t: 0.5, kind: 'print' },
      ],
    },
    { file: broken, events: [{ kind: 'synth' }, { t: 1, kind: 'error', line: 3 }] },
    { file: missing, events: [{ kind: 'error', message: 'There is no such file.' }] },
  ]);
});

test('--room prints one line, in which parts hear each other by file name', async () => {
  const ana = file('Ana.rb', 'live_loop(:drums) { sleep 15 }');
  const ben = file('ben.rb', 'live_loop(:x) { sync :drums, part: "Ana"; play 60 }');
  const { status, lines } = await tutti('--room', '--json', '--seconds', '31', ana, ben);
  expect(status).toBe(0);
  expect(lines()).toMatchObject([{ events: [0, 15, 30].map((t) => ({ t, part: ben })) }]);
});

test('without --json it is a listing', async () => {
  expect((await tutti(tune)).output.split('\n')).toEqual([
    tune,
    '    0.000  line 1    fx       :reverb',
    '    0.000  line 2    synth    :beep, note: 60, release: 0.5 in reverb',
    '    0.500  line 4    kill     :beep (begun at 0)',
    '    0.500  line 6    print    "\\e[2J"',
    '',
  ]);
});

test.each([[[]], [['--seconds', 'long', tune]], [['--sync-rule', 'any', tune]], [['--loud', tune]]])(
  '%j is a wrong call',
  async (args) => {
    expect(await tutti(...args)).toMatchObject({ status: 2, output: expect.stringContaining('Usage: tutti trace') });
  },
);
