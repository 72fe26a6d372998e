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
    ['unknown', undefined],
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
