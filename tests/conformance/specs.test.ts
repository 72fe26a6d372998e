// Each program in specs/ stands beside a recording of what Sonic Pi 4.5.1 does with it.
import { readdirSync, readFileSync } from 'node:fs';
import { trace } from '@tutti/lang';
import { expect, test } from 'vitest';
import { loadParser } from '../../apps/server/src/base/installation/prism.ts';
import { compare } from './compare.mjs';

const parser = await loadParser();
const folder = new URL('specs/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');
const programs = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.rb'));

function differences(name, source = read(name)) {
  const recording = JSON.parse(read(name.replace(/rb$/, 'json')));
  const events = [...trace({ parser, parts: [{ id: name, source }], seconds: recording.seconds, syncRule: 'ordered' })];
  return compare(recording, events.flat());
}

test.each(programs)('%s', (name) => {
  expect(differences(name)).toEqual({ missing: [], extra: [] });
});

test('the comparison notices one wrong note', () => {
  const name = 'time/sleep_accumulates.rb';
  const { missing, extra } = differences(name, read(name).replace('play 52', 'play 51'));
  expect([missing.length, extra.length]).toEqual([1, 1]);
});
