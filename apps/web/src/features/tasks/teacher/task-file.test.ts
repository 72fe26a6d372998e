import { expect, test } from 'vitest';
import { readTaskFile, writeTaskFile } from './task-file.ts';

const TASK = {
  title: 'Zoë’s 🎵',
  words: 'One\n\nTwo',
  starter: 'play 60\n',
  checks: [{ kind: 'scale', tonic: 'E♭', scale: 'minor' }],
};
const written = writeTaskFile([{ ...TASK, id: 'x', due: '2030-01-01' }]);

test.each([
  ['as it was written', Buffer.from(written)],
  ['with a byte order mark and Windows line ends', Buffer.from(`\ufeff${written.replaceAll('\n', '\r\n')}`)],
  ['as UTF-16', Buffer.from(`\ufeff${written}`, 'utf16le')],
])('a file of tasks opens %s, without its due dates', (_, bytes) =>
  expect(readTaskFile('a.json', bytes)).toEqual([TASK]),
);

test.each([
  ['', /not a file of tasks/],
  ['null', /not a file of tasks/],
  ['play 60', /not a file of tasks/],
  [written.slice(0, -20), /is damaged/],
  [written.replace('"version": 1', '"version": 2'), /newer Tutti/],
])('%j is refused', (text, message) => expect(() => readTaskFile('a.json', Buffer.from(text))).toThrow(message));
