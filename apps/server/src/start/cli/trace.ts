import { once } from 'node:events';
import { parse } from 'node:path';
import { trace, type TraceEvent } from '@tutti/lang';
import type { Press, SyncRule } from '@tutti/protocol';
import { messageFor, msg, type Translator } from '@tutti/words';
import { loadParser } from '../../base/installation/prism.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { readInputFile } from './input-file.ts';
import { readLanguage } from './language-flag.ts';
import { readProgramFiles, type ProgramFile } from './program-files.ts';
import { describeEvent } from './trace-listing.ts';

export const usage = `Usage: tutti trace FILE... [--seconds N] [--sync-rule together|ordered] [--room] [--input FILE] [--json] [--lang TAG]

Runs programs without waiting, and lists what happens.

  --seconds N    How much to list (30 by default)
  --sync-rule R  together (the default), or ordered as in Sonic Pi
  --room         The files are the parts of one room, and its budgets apply
  --input FILE   Plays the keys from a MIDI file, or from JSON lines such as {"t":0.5,"on":60}
  --json         One line of JSON for each file, or one for the room
  --lang TAG     The language of errors and warnings, such as fr or ar`;

interface Request {
  files: string[];
  seconds: number;
  syncRule: SyncRule;
  room: boolean;
  json: boolean;
  input: Press[];
  translator: Translator;
}

async function readRequest(args: string[]): Promise<Request> {
  const { values, positionals: files } = parseFlags(args, {
    seconds: { type: 'string', default: '30' },
    'sync-rule': { type: 'string', default: 'together' },
    room: { type: 'boolean', default: false },
    input: { type: 'string' },
    lang: { type: 'string' },
    json: { type: 'boolean', default: false },
  });
  const { room, json, 'sync-rule': syncRule } = values;
  const seconds = Number(values.seconds);
  if (files.length === 0) throw new UsageError('Name at least one file to trace.');
  if (!(seconds > 0 && seconds < Infinity))
    throw new UsageError(`--seconds needs a number above 0, not "${values.seconds}".`);
  if (syncRule !== 'together' && syncRule !== 'ordered')
    throw new UsageError(`--sync-rule is together or ordered, not "${syncRule}".`);
  const translator = await readLanguage(values.lang);
  return {
    files,
    seconds,
    syncRule,
    room,
    json,
    translator,
    input: values.input === undefined ? [] : readInputFile(values.input),
  };
}

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

async function* stretches(
  files: ProgramFile[],
  { seconds, syncRule, room, input }: Request,
): AsyncGenerator<TraceEvent[]> {
  const parser = await loadParser();
  yield files.flatMap((file): TraceEvent[] =>
    'text' in file
      ? []
      : [
          {
            t: 0,
            kind: 'error',
            line: 1,
            code: 'unreadable',
            ...messageFor(file.problem),
            ...(room && { part: file.file }),
          },
        ],
  );
  // A file that is named twice is two parts, so each needs an id of its own.
  const typed = new Map<string, string>();
  const parts = files.flatMap((file, index) => {
    const id = typed.has(file.file) ? `${file.file}\0${index}` : file.file;
    typed.set(id, file.file);
    return 'text' in file ? [{ id, source: file.text, name: parse(file.file).name }] : [];
  });
  for (const events of trace({ parser, parts, seconds, syncRule, room, input })) {
    if (room) for (const event of events) event.part = typed.get(event.part!);
    yield events;
  }
}

/** Prints one trace, and says whether it had an error. */
async function report(files: ProgramFile[], request: Request): Promise<boolean> {
  const names = files.map(({ file }) => file);
  const heading = request.room ? { file: names[0], files: names } : { file: names[0] };
  await write(request.json ? `${JSON.stringify(heading).slice(0, -1)},"events":[` : `${names.join(', ')}\n`);
  let [count, failed] = [0, false];
  for await (const events of stretches(files, request)) {
    if (events.length === 0) continue;
    for (const event of events)
      if (event.message !== undefined) event.message = request.translator.say({ ...event, message: event.message });
    failed ||= events.some(({ kind }) => kind === 'error');
    await write(
      request.json ? (count ? ',' : '') + JSON.stringify(events).slice(1, -1) : events.map(describeEvent).join(''),
    );
    count += events.length;
  }
  if (request.json) await write(']}\n');
  else if (count === 0)
    await write(`  ${request.translator.say(msg('Nothing happens in {seconds} s.', { seconds: request.seconds }))}\n`);
  return failed;
}

export async function run(args: string[]): Promise<ExitStatus> {
  const request = await readRequest(args);
  // `tutti trace song.rb | head` closes the pipe early, and that is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
  const files = readProgramFiles(request.files);
  let failed = false;
  for (const group of request.room ? [files] : files.map((file) => [file]))
    failed = (await report(group, request)) || failed;
  return failed ? 1 : 0;
}
