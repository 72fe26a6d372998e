import { Source } from '@tutti/lang';
import type { Diagnostic, Fix } from '@tutti/protocol';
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
  const mended = fix ? mendedLines(source, fix).slice(0, 4) : [];
  const advice = !fix
    ? []
    : mended.length
      ? [`  Try, at line ${source.lineAt(fix.from)}:`, ...mended.map((text) => `  ${margin} | ${text.slice(0, WIDTH)}`)]
      : ['  Try taking this line out.'];
  return [
    `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
    `  ${line} | ${source.text.slice(start, end)}`,
    `  ${margin} | ${' '.repeat(columns(start, from))}${'^'.repeat(Math.max(1, columns(from, Math.min(to, end))))}`,
    ...advice,
    '',
  ];
}

const counted = (count: number, noun: string): string[] => (count ? [`${count} ${noun}${count > 1 ? 's' : ''}`] : []);

/** A report for people: each diagnostic with its line, a mark under the place, and the line as a fix would leave it. */
export function describeDiagnostics(program: ProgramFile, diagnostics: readonly Diagnostic[]): string {
  if (!('text' in program)) return `${program.file}: ${program.problem}`;
  const source = new Source(program.text);
  const totals = ['error', 'warning'].flatMap((kind) =>
    counted(diagnostics.filter(({ severity }) => severity === kind).length, kind),
  );
  const lines = diagnostics.flatMap((diagnostic) => describe(program.file, source, diagnostic));
  return printable([...lines, `${program.file}: ${totals.join(' and ') || 'no mistakes found'}.`].join('\n'));
}
