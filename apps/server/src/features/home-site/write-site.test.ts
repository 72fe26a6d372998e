import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeSite } from './index.ts';

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tutti-site-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('writing again removes the old version, and leaves all else alone', () => {
  const folder = emptyFolder();
  const file = (name) => join(folder, name);
  writeFileSync(file('CNAME'), 'music.school.example');
  writeSite(folder);
  expect(readFileSync(file('index.html'), 'utf8')).not.toMatch(/(src|href)="\//);
  for (const name of ['assets/old-1234.js', 'assets/theirs.js']) writeFileSync(file(name), '');
  appendFileSync(file('tutti-files.txt'), '\nassets/old-1234.js\nassets/../CNAME');
  writeSite(folder);
  const names = ['assets/old-1234.js', 'assets/theirs.js', 'CNAME', 'audio/samples/bd_haus.flac'];
  expect(names.map((name) => existsSync(file(name)))).toEqual([false, true, true, true]);
});

test("somebody's own page is not written over, and a bad place is explained", () => {
  const folder = emptyFolder();
  const page = join(folder, 'index.html');
  writeFileSync(page, 'Our school');
  expect(() => writeSite(folder)).toThrow('index.html is already there');
  expect([readFileSync(page, 'utf8'), existsSync(join(folder, 'assets'))]).toEqual(['Our school', false]);
  expect(() => writeSite(page)).toThrow('is a file');
  expect(() => writeSite(join(page, 'below'))).toThrow('its folder does not exist');
});
