import { checkProgram, Source, type Parser } from '@tutti/lang';
import type { Diagnostic } from '@tutti/protocol';
import { loadParser } from '../prism.ts';
import { describeDiagnostics } from './check-listing.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { readProgramFiles, type ProgramFile } from './program-files.ts';

export const usage = `Usage: tutti check FILE... [--sync-rule together|ordered] [--room] [--strict] [--json]

Looks for mistakes in programs without running them.

  --json         One line of JSON for each file

--sync-rule, --room and --strict are accepted, and change none of these checks.`;

interface Report {
  file: string;
  verdict: 'error' | 'unknown';
  diagnostics: Diagnostic[];
}

function check(parser: Parser, program: ProgramFile): Report {
  const diagnostics =
    'text' in program
      ? checkProgram(parser, program.text).diagnostics
      : [new Source('').diagnostic('unreadable', 'error', { from: 0, to: 0 }, program.problem)];
  const verdict = diagnostics.some(({ severity }) => severity === 'error') ? 'error' : 'unknown';
  return { file: program.file, verdict, diagnostics };
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals: files } = parseFlags(args, {
    'sync-rule': { type: 'string', default: 'together' },
    room: { type: 'boolean' },
    strict: { type: 'boolean' },
    json: { type: 'boolean' },
  });
  const rule = values['sync-rule'];
  if (files.length === 0) throw new UsageError('Name at least one file to check.');
  if (rule !== 'together' && rule !== 'ordered')
    throw new UsageError(`--sync-rule is together or ordered, not "${rule}".`);

  const parser = await loadParser();
  let failed = false;
  for (const program of readProgramFiles(files)) {
    const report = check(parser, program);
    failed ||= report.verdict === 'error';
    console.log(values.json ? JSON.stringify(report) : describeDiagnostics(program, report.diagnostics));
  }
  return failed ? 1 : 0;
}
