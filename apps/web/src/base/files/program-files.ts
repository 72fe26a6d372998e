import { decodeProgram } from '@tutti/lang';
import { PART_TEXT_LIMIT } from '@tutti/protocol';
import { say, t } from '../words/translate.ts';
import { chooseFile } from './choose-file.ts';
import { download } from './download.ts';

/** Asks for a file and reads it as a program. Undefined if the choice is cancelled; throws words for a pupil. */
export async function chooseProgram(): Promise<string | undefined> {
  const file = await chooseFile();
  return file && readProgram(file);
}

/** Throws words for a pupil. */
export async function readProgram(file: File): Promise<string> {
  // Enough for any text that fits, and enough to tell what any other file is.
  const decoded = decodeProgram(new Uint8Array(await file.slice(0, 4 * PART_TEXT_LIMIT + 8).arrayBuffer()));
  if ('problem' in decoded) throw new Error(t('{name}: {problem}', { name: file.name, problem: say(decoded.problem) }));
  if (decoded.text.length > PART_TEXT_LIMIT) {
    throw new Error(
      t('{name} is too long. A part holds {limit, number} characters.', { name: file.name, limit: PART_TEXT_LIMIT }),
    );
  }
  return decoded.text;
}

export function saveProgram(name: string, text: string): void {
  download(`${name}.rb`, new Blob([text], { type: 'text/x-ruby' }));
}
