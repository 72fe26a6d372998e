import { expect, test } from 'vitest';
import { decodeProgram } from './index.ts';

const TEXT = '# Zoë’s tune – 5 €\nplay 60\nputs "é"\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)!).buffer);
const latin = (text: string) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16 BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 LE without a mark', utf16(TEXT)],
  ['UTF-16 BE without a mark', utf16(TEXT).swap16()],
  ['UTF-32', utf32(`\ufeff${TEXT}`)],
  ['Windows-1252', latin('# Zo\xeb\x92s tune \x96 5 \x80\nplay\xa060\nputs "\xe9"\n')],
  ['Windows line ends', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['line ends converted twice', Buffer.from(TEXT.replaceAll('\n', '\r\r\n'))],
  ['old Mac line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['spaces from a web page', Buffer.from(TEXT.replaceAll(' ', '\u00a0').replace('play', 'pl\u200bay'))],
  ['a DOS end mark', Buffer.from(`${TEXT}\x1a`)],
])('%s gives the same text', (_, bytes) => {
  expect(decodeProgram(bytes)).toEqual({ text: TEXT });
});

test.each([
  ['RTF', latin('{\\rtf1\\ansi play 60}')],
  ['Word', latin('PK\x03\x04\x14\0\0\0[Content_Types].xml word/document.xml')],
  ['Word', latin('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0')],
  ['OpenDocument', latin('PK\x03\x04\0\0mimetypeapplication/vnd.oasis.opendocument.text')],
  ['PDF', latin('%PDF-1.7')],
  ['web page', latin('<!DOCTYPE html><p>play 60')],
  ['MIDI', latin('MThd\0\0\0\x06')],
  ['sound', latin('RIFF\x24\0\0\0WAVEfmt ')],
  ['zip', latin('PK\x03\x04\0\0song.rb')],
  ['not text', latin('\x7fELF\x02\x01\x01\0\0')],
  ['too big', Buffer.alloc(2_000_000, '#')],
])('a file is named as %s', (name, bytes) => {
  expect(decodeProgram(bytes)).toEqual({ problem: expect.stringContaining(name) });
});

test.each(['', 'PK = 1 # word/', 'MThd = 2'])('%j is a program', (text) => {
  expect(decodeProgram(Buffer.from(text))).toEqual({ text });
});
