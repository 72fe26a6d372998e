import { createReadStream } from 'node:fs';
import { pipeline as connect, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import { msg } from '@tutti/words';
import { z } from 'zod';
import { PlainError } from '../errors/plain-error.ts';
import { OutputFile } from '../files/output-file.ts';

// A backup is gzipped lines of JSON: a header, each table's columns followed by its rows, and an ending.
export const FORMAT = 'tutti-backup';
export const FORMAT_VERSION = 1;

const header = z.object({ madeAt: z.iso.datetime(), schema: z.string() });
const entry = z.union([
  /** A row: each value as Postgres writes it in text. */
  z.array(z.string().nullable()),
  z.object({ table: z.string(), columns: z.array(z.string()) }),
  z.object({ rows: z.number(), sequences: z.record(z.string(), z.string()) }),
]);

/** `schema` is the name of the last migration that the database had. */
export type Header = z.infer<typeof header>;
export type Entry = z.infer<typeof entry>;

export interface Backup extends Header {
  name: string;
  /** Each call reads them afresh. */
  entries(): AsyncIterable<Entry> | Iterable<Entry>;
}

/** The fault is in this file, so another might do. */
export class BadBackup extends PlainError {}

export const damaged = (name: string, how: string): BadBackup =>
  new BadBackup(`The backup ${name} is ${how}, so nothing has been changed. Use another copy or an earlier backup.`, {
    words:
      how === 'cut short'
        ? msg('That backup is cut short, so nothing has been changed. Use another copy or an earlier backup.')
        : msg('That backup is damaged, so nothing has been changed. Use another copy or an earlier backup.'),
  });

export const tooNew = (name: string): PlainError =>
  new PlainError(`The backup ${name} was made by a newer Tutti. Update Tutti; nothing has been changed.`, {
    words: msg('That backup was made by a newer Tutti. Update Tutti; nothing has been changed.'),
  });

const NEWLINE = 10;
const CHUNK_BYTES = 1 << 18;
const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'you do not have permission'],
]);

const unreadable = (path: string, { code = '', message }: NodeJS.ErrnoException): PlainError =>
  new PlainError(`Cannot read ${path}: ${REASONS.get(code) ?? message}.`);

/** Only its owner can read the file, and it appears whole and flushed to disk, or not at all. */
export async function writeBackupFile(path: string, write: (file: OutputFile) => Promise<void>): Promise<void> {
  const file = new OutputFile(path, 0o600);
  try {
    await write(file);
    await file.keepFlushed();
  } finally {
    file.discard();
  }
}

export const writeBackup = (path: string, lines: AsyncIterable<string>): Promise<void> =>
  writeBackupFile(path, (file) =>
    pipeline(
      Readable.from(lines, { highWaterMark: 1 }),
      // Most of a school's bytes are sound in hexadecimal, in which looking for repeats is slow and finds none.
      createGzip({ strategy: constants.Z_RLE, chunkSize: CHUNK_BYTES }),
      async (chunks: AsyncIterable<Buffer>) => {
        for await (const chunk of chunks) file.write(chunk);
      },
    ),
  );

async function* unzip(path: string): AsyncGenerator<Buffer> {
  try {
    yield* connect(createReadStream(path), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code.startsWith('Z_')) throw damaged(path, code === 'Z_BUF_ERROR' ? 'cut short' : 'damaged');
    throw unreadable(path, error as Error);
  }
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let pieces: Buffer[] = [];
  for await (let chunk of unzip(path)) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)]).toString();
      pieces = [];
      chunk = chunk.subarray(end + 1);
    }
    pieces.push(chunk);
  }
}

function parse<Value>(path: string, line: string, shape: z.ZodType<Value>): Value {
  try {
    return shape.parse(JSON.parse(line));
  } catch {
    throw damaged(path, 'damaged');
  }
}

async function* entriesOf(path: string): AsyncGenerator<Entry> {
  const lines = linesOf(path);
  await lines.next();
  for await (const line of lines) yield parse(path, line, entry);
}

/** Unzips only the first bytes, so that neither damage further on nor a huge foreign file can mislead. */
async function firstLine(path: string): Promise<string> {
  const start = createReadStream(path, { end: 1023 });
  const text = connect(start, createGunzip({ finishFlush: constants.Z_SYNC_FLUSH }), () => undefined);
  try {
    return Buffer.concat(await text.toArray())
      .toString()
      .split('\n', 1)
      .join();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code.startsWith('Z_')) return '';
    throw unreadable(path, error as Error);
  }
}

export async function openBackup(path: string): Promise<Backup> {
  const line = await firstLine(path);
  if (!line.startsWith(`{"format":"${FORMAT}"`)) {
    throw new BadBackup(`${path} is not a Tutti backup. Give a file that "tutti backup" wrote, without unpacking it.`, {
      words: msg('That file is not a Tutti backup. Give a file that "tutti backup" wrote, without unpacking it.'),
    });
  }
  if (parse(path, line, z.object({ version: z.number() })).version > FORMAT_VERSION) throw tooNew(path);
  return { ...parse(path, line, header), name: path, entries: () => entriesOf(path) };
}
