import { Source } from '@tutti/lang';
import type { Diagnostic, Fix } from '@tutti/protocol';
import type { Analysis, Party, RoomAnalysis, Span, ThreadTiming, Verdict, Witness, WitnessStep } from '@tutti/sessions';
import type { ProgramFile } from './program-files.ts';

const WIDTH = 100;

/** A program's text must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

/** The lines that a fix changes, as they would then read. */
function mendedLines(source: Source, { from, to, insert }: Fix): string[] {
  const start = source.lineRange(source.lineAt(from)).from;
  const endsLine = to === source.lineRange(source.lineAt(to)).from && (insert.endsWith('\n') || (!insert && to > from));
  const tail = endsLine ? '' : source.text.slice(to, source.lineRange(source.lineAt(to)).to);
  return (source.text.slice(start, from) + insert + tail).split('\n').filter((line) => line.trim());
}

function describeFix(source: Source, fix: Fix, margin: string): string[] {
  const mended = mendedLines(source, fix).slice(0, 4);
  if (mended.length === 0) return ['  Try taking this line out.'];
  return [
    `  Try, at line ${source.lineAt(fix.from)}:`,
    ...mended.map((text) => `  ${margin} | ${text.slice(0, WIDTH)}`),
  ];
}

function describe(
  file: string,
  source: Source,
  { line, column, from, to, severity, code, message, fix }: Diagnostic,
): string[] {
  const range = source.lineRange(line);
  const start = Math.max(range.from, to - WIDTH > range.from ? from - 20 : 0);
  const end = Math.min(range.to, start + WIDTH);
  const columns = (a: number, b: number): number => [...source.text.slice(a, b)].length;
  const margin = ' '.repeat(String(line).length);
  const advice = fix ? describeFix(source, fix, margin) : [];
  return [
    `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
    `  ${line} | ${source.text.slice(start, end)}`,
    `  ${margin} | ${' '.repeat(columns(start, from))}${'^'.repeat(Math.max(1, columns(from, Math.min(to, end))))}`,
    ...advice,
    '',
  ];
}

const counted = (count: number, noun: string): string[] => (count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : []);

const VERDICTS: Record<Verdict, string> = {
  ok: 'It cannot deadlock.',
  deadlock: 'It deadlocks.',
  'may-deadlock': 'It deadlocks for some random choices.',
  unknown: 'Whether it deadlocks could not be worked out.',
  error: '',
};

function amount({ min, max }: Span, one: string, many = `${one}s`): string {
  const [least, most] = [min, max].map((value) => Number(value?.toFixed(3)));
  if (max === null) return least ? `${least} ${least === 1 ? one : many} or more` : `an unknown number of ${many}`;
  return least === most ? `${least} ${least === 1 ? one : many}` : `${least} to ${most} ${many}`;
}

function describeThread({ id, name, line, period, periodBeats, entersBeats, timedType }: ThreadTiming): string[] {
  const facts = period && periodBeats ? [`a pass takes ${amount(periodBeats, 'beat')}`] : [];
  if (entersBeats.min === null) facts.push('never plays');
  else if (entersBeats.max !== 0) facts.push(`comes in after ${amount(entersBeats, 'beat')}`);
  const title = `  ${id} ${name === null ? 'thread' : `:${name}`}, line ${line}`;
  const talks = /[?!]/.test(timedType ?? '');
  return [facts.length ? `${title}: ${facts.join('; ')}` : title, ...(talks ? [`     ${timedType}`] : [])];
}

const WITNESS_STEPS = 12;

function describeStep({ from, to, cue, since, t }: WitnessStep): string {
  const place = ({ part, thread, line }: Party): string =>
    thread === 'room' ? 'the room' : `${part === undefined ? 'line ' : `${part}:`}${line}`;
  const seconds = Number((t ?? since).toFixed(3));
  if (!from) return `    From ${seconds} s, ${place(to!)} waits for ${cue} for ever`;
  return `    At ${seconds} s, ${place(from)} sends ${cue}${to ? ` to ${place(to)}` : ', and nothing hears it'}`;
}

function describeWitness({ steps, skipped }: Witness): string[] {
  const shown = steps.slice(-WITNESS_STEPS);
  const earlier = skipped + steps.length - shown.length;
  return [
    `  How it gets stuck${earlier ? `, after ${counted(earlier, 'cue').join()}` : ''}:`,
    ...shown.map(describeStep),
  ];
}

function summary({ length, threads, globalType, strictlyTypable, witnesses = [] }: Analysis): string[] {
  const talks = globalType !== null && globalType !== 'end';
  return [
    `  Length: ${length.min === null ? 'no end' : amount(length, 'second')}`,
    ...threads.flatMap(describeThread),
    ...(talks ? [`  Global type: ${globalType} (${strictlyTypable ? 'strict' : 'not strict'})`] : []),
    ...witnesses.flatMap(describeWitness),
  ];
}

/** A report for people: each diagnostic with its line and its fix, then the verdict, the times and the types. */
export function describeAnalysis(program: ProgramFile, analysis: Analysis): string {
  if (!('text' in program)) return printable(`${program.file}: ${program.problem}`);
  const { diagnostics, verdict } = analysis;
  const source = new Source(program.text);
  const totals = ['error', 'warning'].flatMap((kind) =>
    counted(diagnostics.filter(({ severity }) => severity === kind).length, kind),
  );
  const lines = diagnostics.flatMap((diagnostic) => describe(program.file, source, diagnostic));
  const headline = `${program.file}: ${totals.join(' and ') || 'no mistakes found'}. ${VERDICTS[verdict]}`.trimEnd();
  return printable([...lines, headline, ...(verdict === 'error' ? [] : summary(analysis))].join('\n'));
}

export function describeRoom({ verdict, waits }: RoomAnalysis): string {
  const lines = waits.map(({ listener, sender, cue, line }) => `  ${listener}:${line} waits for ${cue} from ${sender}`);
  return printable([`The room: ${VERDICTS[verdict] || 'A part has an error.'}`, ...lines].join('\n'));
}
