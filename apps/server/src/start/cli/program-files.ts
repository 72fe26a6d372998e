import { closeSync, openSync, readSync } from 'node:fs';
import { decodeProgram, type DecodedProgram } from '@tutti/lang';
import { phrase } from '@tutti/words';

/** `file` is the path as it was typed. */
export type ProgramFile = { file: string } & DecodedProgram;

/** More than any program, so that a huge or endless file is refused without being read whole. */
const MOST_BYTES = 2_000_000;

const REASONS = new Map([
  ['ENOENT', phrase('There is no such file.')],
  ['ENOTDIR', phrase('There is no such file.')],
  ['EISDIR', phrase('This is a folder, not a file.')],
  ['EACCES', phrase('You do not have permission to read this file.')],
  ['EPERM', phrase('You do not have permission to read this file.')],
]);

export function whyUnreadable(error: unknown): string {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? `This file could not be read (${code}).`;
}

export function readStart(file: string, buffer: Uint8Array): Uint8Array {
  const descriptor = openSync(file, 'r');
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < buffer.length; length += read)
      read = readSync(descriptor, buffer, length, buffer.length - length, null);
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a command's files. One that cannot be used has a `problem` in place of its text. */
export function readProgramFiles(files: readonly string[]): ProgramFile[] {
  const buffer = new Uint8Array(MOST_BYTES);
  return files.map((file) => {
    try {
      return { file, ...decodeProgram(readStart(file, buffer)) };
    } catch (error) {
      return { file, problem: whyUnreadable(error) };
    }
  });
}
