import { parse } from 'node:path';
import { Source, type Parser } from '@tutti/lang';
import { analyseRoom, checkFixes, outline, type Analysis, type AnalysisOptions, type RoomPart } from '@tutti/sessions';
import { messageFor } from '@tutti/words';
import { loadParser } from '../../base/installation/prism.ts';
import { describeAnalysis, describeRoom } from './check-listing.ts';
import { parseFlags, UsageError, type ExitStatus } from './command.ts';
import { readLanguage } from './language-flag.ts';
import { readProgramFiles, type ProgramFile } from './program-files.ts';

export const usage = `Usage: tutti check FILE... [--sync-rule together|ordered] [--room] [--strict] [--json] [--lang TAG]

Finds mistakes, times and deadlocks in programs without running them, at 60 bpm.

  --sync-rule R  Which cue a sync takes: together (the default), or ordered as in Sonic Pi
  --room         The files are the parts of one room, and hear each other's cues
  --strict       Makes it an error not to have a strict session type
  --json         One line of JSON for each file
  --lang TAG     The language of the report, such as fr or ar`;

const hasFailed = ({ verdict }: Analysis): boolean => verdict === 'error' || verdict === 'deadlock';

/** A file that is named twice is two parts, so each needs an id of its own. */
function partOf(
  parser: Parser,
  program: ProgramFile,
  index: number,
  all: readonly ProgramFile[],
  options: AnalysisOptions,
): RoomPart {
  const isFirst = all.findIndex(({ file }) => file === program.file) === index;
  const part = { id: isFirst ? program.file : `${program.file} (${index + 1})`, name: parse(program.file).name };
  if ('text' in program) return { ...part, outline: outline(parser, program.text, options) };
  const unreadable = new Source('').diagnostic('unreadable', 'error', { from: 0, to: 0 }, messageFor(program.problem));
  return { ...part, outline: { ...outline(parser, '', options), diagnostics: [unreadable] } };
}

export async function run(args: string[]): Promise<ExitStatus> {
  const { values, positionals: files } = parseFlags(args, {
    'sync-rule': { type: 'string', default: 'together' },
    room: { type: 'boolean' },
    strict: { type: 'boolean' },
    json: { type: 'boolean' },
    lang: { type: 'string' },
  });
  const { room: isRoom, strict, json, 'sync-rule': syncRule } = values;
  if (files.length === 0) throw new UsageError('Name at least one file to check.');
  if (syncRule !== 'together' && syncRule !== 'ordered')
    throw new UsageError(`--sync-rule is together or ordered, not "${syncRule}".`);

  const translator = await readLanguage(values.lang);
  const parser = await loadParser();
  const options: AnalysisOptions = { syncRule, strict, roomCues: syncRule !== 'ordered' };
  const programs = readProgramFiles(files);
  let failed = false;
  for (const group of isRoom ? [programs] : programs.map((program) => [program])) {
    const parts = group.map((program, index) => partOf(parser, program, index, group, options));
    const room = analyseRoom(parts, options);
    failed ||= room.verdict === 'deadlock' || room.parts.some(({ analysis }) => hasFailed(analysis));
    for (const [index, { id, analysis: found }] of room.parts.entries()) {
      const checked = checkFixes(parser, parts, index, found, options);
      const diagnostics = checked.diagnostics.map((each) => ({ ...each, message: translator.say(each) }));
      const analysis = { ...checked, diagnostics };
      const program = group[index]!;
      const inRoom = isRoom && {
        roomVerdict: room.verdict,
        waitsOn: room.waits.filter(({ listener }) => listener === id),
      };
      console.log(
        json
          ? JSON.stringify({ file: program.file, ...analysis, ...inRoom })
          : describeAnalysis(program, analysis, translator),
      );
    }
    if (isRoom && !json) console.log(describeRoom(room, translator));
  }
  return failed ? 1 : 0;
}
