// Holds what a pupil is writing against a competition's rules. It has a worker to itself, so the editor never waits.
import { checkRules, countLines, factsOf, type RuleCheck, type Rules } from '@tutti/competition';
import { measure, type Parser } from '@tutti/lang';
import { classSampleInfo } from '@tutti/instruments';
import { PIECE_LIMITS, type ClassSample, type RoomSettings } from '@tutti/protocol';
import type { PiecePart } from '@tutti/protocol/piece-schemas';
import { analyseRoom, outline } from '@tutti/sessions';
import { expose } from 'comlink';
import { downloadParser } from '../../../base/language/download-parser.ts';

export interface Draft {
  parts: PiecePart[];
  settings: Pick<RoomSettings, 'bpm' | 'barLength' | 'tempoLock' | 'syncRule'>;
  samples: ClassSample[];
}

/** A heavy piece is judged by as much as could be run in this time. The server runs the rest. */
const WORK_MS = 3000;

let loading: Promise<Parser> | undefined;

async function check(rules: Rules, { parts, settings, samples }: Draft): Promise<RuleCheck[]> {
  loading ??= downloadParser();
  loading.catch(() => (loading = undefined));
  const parser = await loading;
  const sources = parts.map(({ name, text }, index) => ({ id: String(index), name, source: text }));
  const options = { ...settings, sampleInfo: classSampleInfo(samples) };
  const analyses = analyseRoom(
    sources.map(({ source, ...part }) => ({ ...part, outline: outline(parser, source, options) })),
    options,
  ).parts.map(({ analysis }) => analysis);

  // Only a length that the time system cannot tell needs a run beyond the limit.
  const unknown = analyses.some(({ length }) => length.min !== null && length.max !== length.min);
  const giveUpAt = performance.now() + WORK_MS;
  const measurement = measure(
    { parser, settings, samples, parts: sources, roomCues: true, codeSetsTempo: false },
    unknown ? PIECE_LIMITS.seconds : rules.longest,
    () => performance.now() > giveUpAt,
  );
  const lines = countLines(
    parser,
    parts.map(({ text }) => text),
  );
  return checkRules(rules, factsOf(rules, { analyses, measurement, lines, pupils: parts.length }));
}

export type CheckRules = typeof check;

expose(check);
