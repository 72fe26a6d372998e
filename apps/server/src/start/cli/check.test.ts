import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { main } from './main.ts';

const folder = mkdtempSync(join(tmpdir(), 'tutti-check-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function check(...args) {
  const lines = [];
  for (const stream of ['log', 'error'] as const)
    vi.spyOn(console, stream).mockImplementation((text) => lines.push(text));
  const status = await main(['check', ...args]);
  return { status, output: lines.join('\n').replaceAll(`${folder}/`, '') };
}

test('the report shows each mistake in its line, and how to mend it', async () => {
  expect(await check(file('a.rb', 'play 60, relase: 2\nsleep 0,25\n'))).toEqual({
    status: 1,
    output: `a.rb:1:10: warning: play has no opt called relase:, so it does nothing. Did you mean release:? [unknown-opt]
  1 | play 60, relase: 2
    |          ^^^^^^
  Try, at line 1:
    | play 60, release: 2

a.rb:2:7: error: Use a point in a number, not a comma: write 0.25. [decimal-comma]
  2 | sleep 0,25
    |       ^^^^
  Try, at line 2:
    | sleep 0.25

a.rb: 1 error and 1 warning.`,
  });
});

test('JSON has one line for each file in order, even one that cannot be read', async () => {
  const files = [
    file('good.rb', Buffer.from('\ufeffplay 60\r\n', 'utf16le')),
    join(folder, 'none.rb'),
    folder,
    file('b.rtf', '{\\rtf1 play 60}'),
  ];
  const { status, output } = await check('--json', '--sync-rule', 'ordered', ...files);
  const reports = output.split('\n').map((line) => JSON.parse(line));
  expect(status).toBe(1);
  expect(reports.map(({ verdict, diagnostics }) => [verdict, diagnostics[0]?.message.slice(0, 25)])).toEqual([
    ['ok', undefined],
    ['error', 'There is no such file.'],
    ['error', 'This is a folder, not a f'],
    ['error', 'This is a rich text (RTF)'],
  ]);
});

test('warnings alone are no failure, and a wrong call is status 2', async () => {
  expect((await check(file('c.rb', 'sleep 1/4'))).status).toBe(0);
  expect((await check()).status).toBe(2);
  expect((await check('--sync-rule', 'x', 'c.rb')).status).toBe(2);
});

const LEADER = 'live_loop :drums do\n  sleep 2\nend\n';
const FOLLOWER = 'sleep 1\nlive_loop :bass do\n  sync :drums\n  sleep 1\nend\n';

test('the report gives lengths, periods and types', async () => {
  expect(await check(file('d.rb', LEADER + FOLLOWER))).toEqual({
    status: 0,
    output: `d.rb: no mistakes found. It cannot deadlock.
  Length: no end
  P0 :drums, line 1: a pass takes 2 beats
     drums:(P0P1)!.time(2)
  P1 :bass, line 5: a pass takes 2 beats; comes in after 2 beats
     drums:(P0P1)?.time(1)
  Global type: P0->P1 (strict)`,
  });
});

test('a part that deadlocks alone is fine in a room with its sender', async () => {
  const files = [file('ana.rb', LEADER), file('ben.rb', FOLLOWER)];
  expect((await check(...files)).status).toBe(1);
  const { status, output } = await check('--room', '--json', ...files);
  expect(status).toBe(0);
  expect(output.split('\n').map((line) => JSON.parse(line))).toMatchObject([
    { file: 'ana.rb', verdict: 'ok', roomVerdict: 'ok', waitsOn: [] },
    { file: 'ben.rb', verdict: 'ok', waitsOn: [{ sender: 'ana.rb', cue: ':drums', line: 3 }] },
  ]);
  expect((await check('--room', ...files)).output).toContain('ben.rb:3 waits for :drums from ana.rb');
});

test('--strict fails a cue with two listeners', async () => {
  const shared = file('e.rb', LEADER + FOLLOWER + FOLLOWER.replace('bass', 'lead'));
  expect([(await check(shared)).status, (await check('--strict', shared)).status]).toEqual([0, 1]);
});
