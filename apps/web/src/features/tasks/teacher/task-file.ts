// Tasks as a file for a colleague: JSON, whose tasks have the fields that the API takes.
import { decodeProgram } from '@tutti/lang';
import type { Input } from '../../../base/api/routes.ts';
import { t } from '../../../base/words/translate.ts';

export type TaskToSave = Input<'post', '/classes/{classId}/tasks/{taskId}'>['body'];

const FORMAT = 'tutti-tasks';
const VERSION = 1;
/** What the server takes in one request. */
const MOST_BYTES = 1_000_000;

/** A due date belongs to one class, so it is left behind. */
export const portable = ({ title, words, starter, checks }: TaskToSave): TaskToSave => ({
  title,
  words,
  starter,
  checks,
});

export const writeTaskFile = (tasks: TaskToSave[]): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, tasks: tasks.map(portable) }, null, 2)}\n`;

function parse(bytes: Uint8Array): { format?: unknown; version?: unknown; tasks?: unknown } | undefined {
  try {
    const decoded = decodeProgram(bytes);
    return 'text' in decoded ? (JSON.parse(decoded.text) as object) : undefined;
  } catch {
    return undefined;
  }
}

/** It throws words for a teacher. The server checks each task. */
export function readTaskFile(name: string, bytes: Uint8Array): TaskToSave[] {
  if (bytes.length > MOST_BYTES) throw new Error(t('{name} is too big to be a file of tasks.', { name }));
  const { format, version, tasks } = parse(bytes) ?? {};
  if (format !== FORMAT || !Array.isArray(tasks))
    throw new Error(
      t('{name} is not a file of tasks, or is damaged. Ask for one that was made with “Save to a file”.', { name }),
    );
  if (Number(version) > VERSION)
    throw new Error(t('{name} was made by a newer Tutti. Update Tutti to open it.', { name }));
  return tasks as TaskToSave[];
}
