import { availableParallelism } from 'node:os';
import { parse, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { problemInWords, LONGEST_WAV_FRAMES, wavData, wavHeader, type AudioProblem } from '@tutti/audio';
import { FILE_BUDGET, LAST_BREATH_SECONDS } from '@tutti/instruments';
import { measure, Performance, type PerformanceOptions } from '@tutti/lang';
import { isSoundEvent, type PartId, type RoomEvent, type SoundEvent, type SyncRule } from '@tutti/protocol';
import { SAMPLE_RATE } from '@tutti/time';
import { PlainError } from '../../base/errors/plain-error.ts';
import { OutputFile } from '../../base/files/output-file.ts';
import { audioFiles } from '../../base/installation/audio-files.ts';
import { loadParser } from '../../base/installation/prism.ts';
import { ParallelRenderer } from '../../features/renders/parallel-renderer.ts';
import { makerOnThisThread } from '../../features/renders/stem-makers.ts';
import { makerOnOwnThread } from '../../features/renders/thread-maker.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { readProgramFiles } from './program-files.ts';
import { clock, Progress } from './progress.ts';

const ENDLESS_SECONDS = 30;
const ENDLESS_AFTER_SECONDS = 600;

const LONGEST_SECONDS = Math.floor(LONGEST_WAV_FRAMES / SAMPLE_RATE);

export const usage = `Usage: tutti render FILE... -o OUT.wav [--seconds N] [--sync-rule together|ordered] [--threads N]

Writes the sound of the files, as the parts of one room, as 48 kHz stereo 16-bit WAV.

  -o, --output F  The file to write
  --seconds N     Its length. By default the whole piece, or ${ENDLESS_SECONDS} s of one that runs past ${ENDLESS_AFTER_SECONDS / 60} minutes
  --sync-rule R   together (the default), or ordered as in Sonic Pi
  --threads N     How many parts to render at once (one for each core by default)`;

interface Request {
  files: string[];
  output: string;
  seconds: number | undefined;
  syncRule: SyncRule;
  threads: number;
}

function readRequest(args: string[]): Request {
  const { values, positionals: files } = parseFlags(args, {
    output: { type: 'string', short: 'o' },
    seconds: { type: 'string' },
    'sync-rule': { type: 'string', default: 'together' },
    threads: { type: 'string', default: String(availableParallelism()) },
  });
  const { output, 'sync-rule': syncRule } = values;
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  const threads = Number(values.threads);
  if (files.length === 0) throw new UsageError('Name at least one file to render.');
  if (!output) throw new UsageError('Say where to write the sound, as in -o song.wav.');
  if (files.some((file) => resolve(file) === resolve(output)) || output.endsWith('.rb'))
    throw new UsageError(`-o ${output} names a program. Give the sound a name of its own, as in -o song.wav.`);
  if (seconds !== undefined && !(seconds > 0 && seconds <= LONGEST_SECONDS))
    throw new UsageError(`--seconds needs a number above 0 and up to ${LONGEST_SECONDS}, not "${values.seconds}".`);
  if (syncRule !== 'together' && syncRule !== 'ordered')
    throw new UsageError(`--sync-rule is together or ordered, not "${syncRule}".`);
  if (!Number.isInteger(threads) || threads < 1)
    throw new UsageError(`--threads needs a whole number above 0, not "${values.threads}".`);
  return { files, output, seconds, syncRule, threads: Math.min(threads, files.length) };
}

/** A part's id is its place in the list, since a file may be named twice. */
function readParts(paths: string[]): PerformanceOptions['parts'] {
  const files = readProgramFiles(paths);
  const problems = files.flatMap((file) => ('text' in file ? [] : [`${file.file}: ${file.problem}`]));
  if (problems.length > 0) throw new PlainError(problems.join('\n'));
  return files.flatMap((file, index) =>
    'text' in file ? [{ id: String(index), source: file.text, name: parse(file.file).name }] : [],
  );
}

/** Until the last sound has ended or the last error has come. Nothing if the piece does not end. */
function lengthOf(piece: PerformanceOptions): number | undefined {
  const { soundsUntil, errors } = measure(piece, ENDLESS_AFTER_SECONDS);
  return soundsUntil === null ? undefined : Math.max(soundsUntil, ...errors.map(({ at }) => at)) + LAST_BREATH_SECONDS;
}

/** Tells of errors and warnings, each once, and keeps track of how the piece went. */
class Commentary {
  readonly progress = new Progress(process.stderr);
  failed = false;
  sounded = false;
  private readonly said = new Set<string>();

  constructor(private readonly files: string[]) {}

  readonly onEvent = (event: RoomEvent): void => {
    this.sounded ||= event.kind === 'synth' || event.kind === 'sample';
    if ('diagnostic' in event) this.say(event.kind, event.diagnostic.message, event.part, event.diagnostic.line);
  };

  readonly onProblem = (problem: AudioProblem): void =>
    this.say(problem.kind === 'load' ? 'error' : 'warning', problemInWords(problem).message, problem.part);

  private say(severity: 'error' | 'warning', message: string, part?: PartId, line?: number): void {
    const place = [this.files[Number(part)] ?? 'tutti', ...(line === undefined ? [] : [line])].join(':');
    const text = `${place}: ${severity}: ${message}`;
    this.failed ||= severity === 'error';
    if (!this.said.has(text)) this.progress.say(text);
    this.said.add(text);
  }
}

async function record(
  request: Request,
  piece: PerformanceOptions,
  studio: ParallelRenderer,
  output: OutputFile,
): Promise<ExitStatus> {
  const length = request.seconds ?? lengthOf(piece);
  const seconds = length ?? ENDLESS_SECONDS;
  const frames = Math.round(seconds * SAMPLE_RATE);
  const performance = new Performance(piece);
  const commentary = new Commentary(request.files);
  const { progress, onEvent, onProblem } = commentary;
  const eventsBefore = (time: number): SoundEvent[] => {
    const events = performance.advanceTo(Math.min(time, seconds));
    events.forEach(onEvent);
    return events.filter(isSoundEvent);
  };

  output.write(wavHeader(frames));
  try {
    let written = 0;
    for await (const sound of studio.render({ frames, eventsBefore, onProblem })) {
      output.write(wavData(sound));
      progress.show((written += sound.left.length) / SAMPLE_RATE, seconds);
      // Lets Ctrl-C through.
      await setImmediate();
    }
  } finally {
    progress.clear();
  }
  const { failed, sounded } = commentary;
  if (failed && !sounded) throw new PlainError(`Nothing played, so ${request.output} was not written.`);
  output.keep();
  const remarks = [
    !sounded && ' It is silent.',
    length === undefined && ' The piece goes on: --seconds says how much to write.',
  ];
  progress.say(`Wrote ${request.output} (${clock(seconds)}).${remarks.filter(Boolean).join('')}`);
  return failed ? 1 : 0;
}

export async function run(args: string[]): Promise<ExitStatus> {
  const request = readRequest(args);
  const parts = readParts(request.files);
  const output = new OutputFile(request.output);
  // The engines start at once, so that they are ready by the time the piece is.
  const studio = new ParallelRenderer(
    request.threads > 1 ? Array.from({ length: request.threads }, makerOnOwnThread) : [makerOnThisThread(audioFiles)],
  );
  try {
    const piece = { parser: await loadParser(), parts, syncRule: request.syncRule, budget: FILE_BUDGET };
    return await record(request, piece, studio, output);
  } finally {
    output.discard();
    await studio.close();
  }
}
