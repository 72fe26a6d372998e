import { Source } from '@tutti/lang';
import type { Diagnostic, Fix, Severity } from '@tutti/protocol';
import type { Analysis, Party, RoomAnalysis, Span, ThreadTiming, Verdict, Witness, WitnessStep } from '@tutti/sessions';
import { msg, sentences, type Message, type Translator } from '@tutti/words';
import type { ProgramFile } from './program-files.ts';

const WIDTH = 100;

type Say = (words: Message) => string;

/** A program's text must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

/** The lines that a fix changes, as they would then read. */
function mendedLines(source: Source, { from, to, insert }: Fix): string[] {
  const start = source.lineRange(source.lineAt(from)).from;
  const endsLine = to === source.lineRange(source.lineAt(to)).from && (insert.endsWith('\n') || (!insert && to > from));
  const tail = endsLine ? '' : source.text.slice(to, source.lineRange(source.lineAt(to)).to);
  return (source.text.slice(start, from) + insert + tail).split('\n').filter((line) => line.trim());
}

function describeFix(source: Source, fix: Fix, margin: string, say: Say): string[] {
  const mended = mendedLines(source, fix).slice(0, 4);
  if (mended.length === 0) return [`  ${say(msg('Try taking this line out.'))}`];
  return [
    `  ${say(msg('Try, at line {line}:', { line: source.lineAt(fix.from) }))}`,
    ...mended.map((text) => `  ${margin} | ${text.slice(0, WIDTH)}`),
  ];
}

function describe(
  file: string,
  source: Source,
  { line, column, from, to, severity, code, message, fix }: Diagnostic,
  say: Say,
): string[] {
  const range = source.lineRange(line);
  const start = Math.max(range.from, to - WIDTH > range.from ? from - 20 : 0);
  const end = Math.min(range.to, start + WIDTH);
  const columns = (a: number, b: number): number => [...source.text.slice(a, b)].length;
  const margin = ' '.repeat(String(line).length);
  const advice = fix ? describeFix(source, fix, margin, say) : [];
  return [
    `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
    `  ${line} | ${source.text.slice(start, end)}`,
    `  ${margin} | ${' '.repeat(columns(start, from))}${'^'.repeat(Math.max(1, columns(from, Math.min(to, end))))}`,
    ...advice,
    '',
  ];
}

const VERDICTS: Record<Verdict, Message | undefined> = {
  ok: msg('It cannot deadlock.'),
  deadlock: msg('It deadlocks.'),
  'may-deadlock': msg('It deadlocks for some random choices.'),
  unknown: msg('Whether it deadlocks could not be worked out.'),
  error: undefined,
};

const rounded = (value: number | null): number => Number(value?.toFixed(3));

function beats({ min, max }: Span): Message {
  const [least, most] = [rounded(min), rounded(max)];
  if (max === null)
    return least
      ? msg('{least, plural, one {# beat} other {# beats}} or more', { least })
      : msg('an unknown number of beats');
  return least === most
    ? msg('{least, plural, one {# beat} other {# beats}}', { least })
    : msg('{least, number} to {most, plural, other {# beats}}', { least, most });
}

function seconds({ min, max }: Span): Message {
  const [least, most] = [rounded(min), rounded(max)];
  if (max === null)
    return least
      ? msg('{least, plural, one {# second} other {# seconds}} or more', { least })
      : msg('an unknown number of seconds');
  return least === most
    ? msg('{least, plural, one {# second} other {# seconds}}', { least })
    : msg('{least, number} to {most, plural, other {# seconds}}', { least, most });
}

function describeThread(thread: ThreadTiming, say: Say): string[] {
  const { id, name, line, period, periodBeats, entersBeats, timedType } = thread;
  const facts = period && periodBeats ? [msg('a pass takes {beats}', { beats: beats(periodBeats) })] : [];
  if (entersBeats.min === null) facts.push(msg('never plays'));
  else if (entersBeats.max !== 0) facts.push(msg('comes in after {beats}', { beats: beats(entersBeats) }));
  const place =
    name === null ? msg('thread, line {line}', { line }) : msg('{name}, line {line}', { name: `:${name}`, line });
  const title = `  ${id} ${say(place)}`;
  const talks = /[?!]/.test(timedType ?? '');
  return [facts.length ? `${title}: ${facts.map(say).join('; ')}` : title, ...(talks ? [`     ${timedType}`] : [])];
}

const WITNESS_STEPS = 12;

function placeOf({ part, thread, line }: Party): Message | string {
  if (thread === 'room') return msg('the room');
  return part === undefined ? msg('line {line}', { line }, 'as the subject of a sentence') : `${part}:${line}`;
}

function describeStep({ from, to, cue, since, t }: WitnessStep): Message {
  const time = rounded(t ?? since);
  if (!from)
    return msg('From {time, number} s, {listener} waits for {cue} for ever', { time, listener: placeOf(to!), cue });
  const sender = placeOf(from);
  return to
    ? msg('At {time, number} s, {sender} sends {cue} to {listener}', { time, sender, cue, listener: placeOf(to) })
    : msg('At {time, number} s, {sender} sends {cue}, and nothing hears it', { time, sender, cue });
}

function describeWitness({ steps, skipped }: Witness, say: Say): string[] {
  const shown = steps.slice(-WITNESS_STEPS);
  const count = skipped + steps.length - shown.length;
  const heading = count
    ? msg('How it gets stuck, after {count, plural, one {# cue} other {# cues}}:', { count })
    : msg('How it gets stuck:');
  return [`  ${say(heading)}`, ...shown.map((step) => `    ${say(describeStep(step))}`)];
}

function describeGlobalType({ globalType: type, strictlyTypable }: Analysis, say: Say): string[] {
  if (type === null || type === 'end') return [];
  return [
    `  ${say(strictlyTypable ? msg('Global type: {type} (strict)', { type }) : msg('Global type: {type} (not strict)', { type }))}`,
  ];
}

function summary(analysis: Analysis, say: Say): string[] {
  const { length, threads, witnesses = [] } = analysis;
  return [
    `  ${say(length.min === null ? msg('Length: no end') : msg('Length: {seconds}', { seconds: seconds(length) }))}`,
    ...threads.flatMap((thread) => describeThread(thread, say)),
    ...describeGlobalType(analysis, say),
    ...witnesses.flatMap((witness) => describeWitness(witness, say)),
  ];
}

function totalsOf(diagnostics: Diagnostic[]): Message {
  const countOf = (kind: Severity): number => diagnostics.filter(({ severity }) => severity === kind).length;
  const [errors, warnings] = [countOf('error'), countOf('warning')];
  if (errors && warnings)
    return msg(
      '{errors, plural, one {# error} other {# errors}} and {warnings, plural, one {# warning} other {# warnings}}.',
      { errors, warnings },
    );
  if (errors) return msg('{errors, plural, one {# error} other {# errors}}.', { errors });
  return warnings
    ? msg('{warnings, plural, one {# warning} other {# warnings}}.', { warnings })
    : msg('no mistakes found.');
}

/** A report for people: each diagnostic with its line and its fix, then the verdict, the times and the types. */
export function describeAnalysis(program: ProgramFile, analysis: Analysis, translator: Translator): string {
  const say: Say = (words) => translator.say(words);
  if (!('text' in program)) return printable(`${program.file}: ${translator.say(program.problem)}`);
  const { diagnostics, verdict } = analysis;
  const source = new Source(program.text);
  const lines = diagnostics.flatMap((diagnostic) => describe(program.file, source, diagnostic, say));
  const headline = `${program.file}: ${say(sentences(totalsOf(diagnostics), VERDICTS[verdict]))}`;
  return printable([...lines, headline, ...(verdict === 'error' ? [] : summary(analysis, say))].join('\n'));
}

export function describeRoom({ verdict, waits }: RoomAnalysis, translator: Translator): string {
  const heading = msg('The room: {verdict}', { verdict: VERDICTS[verdict] ?? msg('A part has an error.') });
  const lines = waits.map(({ listener, sender, cue, line }) =>
    msg('{listener} waits for {cue} from {sender}', { listener: `${listener}:${line}`, cue, sender }),
  );
  return printable([heading, ...lines].map((words) => translator.say(words)).join('\n  '));
}
