import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { Languages } from '../../base/languages/languages.ts';
import { main } from './main.ts';

const folder = mkdtempSync(join(tmpdir(), 'tutti-lang-'));
const file = join(folder, 'a.rb');
writeFileSync(file, 'sleep 0,25\n');
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function tutti(...args) {
  let output = '';
  for (const stream of ['log', 'error'] as const)
    vi.spyOn(console, stream).mockImplementation((text) => (output += text));
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((output += text)));
  return { status: await main([...args, file]), output };
}

test.each([
  ['check', 'diagnostics'],
  ['trace', 'events'],
])('%s words its errors in the language that is asked for', async (command, list) => {
  const loaded = vi.spyOn(Languages.prototype, 'read');
  const [english] = JSON.parse((await tutti(command, '--json')).output)[list];
  expect(loaded).not.toHaveBeenCalled();

  loaded.mockImplementation(async (path) =>
    path === 'languages.json' ? [{ tag: 'fr' }] : { [english.messageId]: 'Mets un point.' },
  );
  const [french] = JSON.parse((await tutti(command, '--json', '--lang', 'fr')).output)[list];
  expect(french).toEqual({ ...english, message: 'Mets un point.' });
  expect((await tutti(command, '--lang', 'fr')).output).toContain(french.message);

  const { status, output } = await tutti(command, '--lang', 'xx');
  expect(status).toBe(2);
  expect(output).toContain('--lang is one of en, fr, not "xx"');
});
