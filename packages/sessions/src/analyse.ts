import type { Parser } from '@tutti/lang';
import { withCheckedFixes } from './checked-fixes.ts';
import { networkOf, type Network, type RoomPart } from './cues/network.ts';
import { outcomeOf, sessionsOf } from './cues/sessions.ts';
import { Structure } from './cues/structure.ts';
import { outline, outlineAmong } from './reading/outline.ts';
import { reportOn, VERDICTS } from './report/part-report.ts';
import { Participants } from './report/participants.ts';
import { Typing } from './report/types.ts';
import type { Analysis, AnalysisOptions, Dependency, RoomAnalysis, Verdict } from './model/results.ts';

const GRAVEST_FIRST: readonly Verdict[] = ['error', 'deadlock', 'may-deadlock', 'unknown', 'ok'];

function dependenciesIn({ waits, room }: Network, structure: Structure): Dependency[] {
  const found = new Map<string, Dependency>();
  for (const { thread, channels, label, sync } of waits) {
    for (const { part } of structure.reached.has(thread) ? channels : []) {
      const dependency = { listener: thread.part.id, sender: part.id, cue: label, line: sync.line };
      if (part !== thread.part && part !== room) found.set(JSON.stringify(dependency), dependency);
    }
  }
  return [...found.values()];
}

/** Analyses parts that hear each other. Their outlines must have been made with the same options. */
export function analyseRoom(given: readonly RoomPart[], options: AnalysisOptions = {}): RoomAnalysis {
  const network = networkOf(given, options);
  const sessions = sessionsOf(network);
  const participants = new Participants(network.parts);
  const room = { network, sessions, participants, typing: new Typing(network, participants), options };
  const parts = network.parts.map((part) => ({ id: part.id, analysis: reportOn(part, room) }));
  const verdicts = parts.map(({ analysis }) => analysis.verdict);
  if (verdicts.filter((verdict) => verdict === 'may-deadlock').length > 1)
    verdicts.push(VERDICTS[outcomeOf(network.parts, network, sessions).outcome]);
  return {
    verdict: GRAVEST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'ok',
    parts,
    waits: dependenciesIn(network, sessions.structure),
  };
}

/** Only who waits on whom, which needs no exploration. */
export function waitsAmong(given: readonly RoomPart[], options: AnalysisOptions): Dependency[] {
  const network = networkOf(given, options);
  return dependenciesIn(network, new Structure(network));
}

/** Takes from one part's analysis any fix that would make it worse, in its room. */
export function checkFixes(
  parser: Parser,
  parts: readonly RoomPart[],
  index: number,
  analysis: Analysis,
  options: AnalysisOptions = {},
): Analysis {
  const part = parts[index]!;
  return withCheckedFixes(analysis, part.outline.text, (text) => {
    const mended = parts.with(index, { ...part, outline: outline(parser, text, options) });
    return analyseRoom(mended, options).parts[index]!.analysis;
  });
}

/** Analyses one part as if it were alone in its room. */
export function analyse(parser: Parser, text: string, options: AnalysisOptions = {}): Analysis {
  const parts = [{ id: '', outline: outlineAmong('keep-tempo', parser, text, options) }];
  return checkFixes(parser, parts, 0, analyseRoom(parts, options).parts[0]!.analysis, options);
}
