// The keyboard of `tutti trace --input`: JSON lines, or a MIDI file.
import { decodeText } from '@tutti/lang';
import { FULL_VELOCITY, type Press } from '@tutti/protocol';
import { UsageError } from './command.ts';
import { isMidi, readMidi } from './midi-input.ts';
import { readStart, whyUnreadable } from './program-files.ts';

const MOST_BYTES = 20_000_000;
const EXAMPLE = '{"t":0.5,"on":60}';

const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

const shown = (value: unknown): string => JSON.stringify(value)?.slice(0, 40) ?? 'missing';

/** A press, or what is wrong with it. */
function toPress(entry: unknown): Press | string {
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry)) return `it is not like ${EXAMPLE}.`;
  const { t, on, off, velocity } = entry as Record<string, unknown>;
  if (typeof t !== 'number' || !(t >= 0 && t < 1e9))
    return `"t" must be a number of seconds from 0, but it is ${shown(t)}.`;
  if ((on === undefined) === (off === undefined)) return `it needs either "on" or "off", as in ${EXAMPLE}.`;
  const key = on ?? off;
  if (!isWhole(key, 0, 127) && !(typeof key === 'string' && /^[a-z][a-z_]{0,31}$/.test(key)))
    return `a key is a whole number from 0 to 127, and a button is a small letter such as "a", but this is ${shown(key)}.`;
  if (velocity !== undefined && !isWhole(velocity, 0, FULL_VELOCITY))
    return `"velocity" must be a whole number from 0 to ${FULL_VELOCITY}, but it is ${shown(velocity)}.`;
  return { t, key, down: on !== undefined && velocity !== 0, ...(velocity && { velocity }) };
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** One JSON list of presses will do as well as one press on each line. */
function readJson(text: string): Press[] {
  if (text.includes('\0')) throw new UsageError('This is neither a MIDI file nor JSON lines.');
  const list = text.trimStart().startsWith('[') ? parsed(text) : undefined;
  const entries: [place: string, entry: unknown][] = Array.isArray(list)
    ? list.map((entry, index) => [`item ${index + 1}`, entry])
    : text
        .split(/\r*\n|\r/)
        .flatMap((line, index) => (line.trim() ? [[`line ${index + 1}`, parsed(line.trim())]] : []));
  return entries.map(([place, entry]) => {
    const press = toPress(entry);
    if (typeof press === 'string') throw new UsageError(`At ${place}, ${press}`);
    return press;
  });
}

function readBytes(file: string): Uint8Array {
  try {
    return readStart(file, new Uint8Array(MOST_BYTES + 1));
  } catch (error) {
    throw new UsageError(whyUnreadable(error));
  }
}

/** The presses in order of time. Throws a UsageError that names the file and the cause. */
export function readInputFile(file: string): Press[] {
  try {
    const bytes = readBytes(file);
    if (bytes.length > MOST_BYTES) throw new UsageError(`This file is too big (the limit is ${MOST_BYTES / 1e6} MB).`);
    const presses = isMidi(bytes) ? readMidi(bytes) : readJson(decodeText(bytes));
    if (presses.length === 0) console.error(`--input ${file}: No key is pressed in this file.`);
    return presses.sort((a, b) => a.t - b.t);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`--input ${file}: ${error.message}`) : error;
  }
}
