import { measure, perform, type Parser } from '@tutti/lang';
import { classSampleInfo, classSamplesIn } from '@tutti/instruments';
import { PIECE_LIMITS, type ClassSample } from '@tutti/protocol';
import type { Measurement, PieceProblem } from '@tutti/protocol/piece-schemas';
import { analyseRoom, checkFixes, outline, type Analysis } from '@tutti/sessions';
import { wordingOf } from '@tutti/words';
import { extentOf, heardIn, performanceOf, type Playable } from './playable.ts';

/** `samples` are all that the class has, and `syncRule` is the class's. */
export type Draft = Playable;

export interface Findings extends Pick<Playable, 'syncRule' | 'samples'> {
  analyses: Analysis[];
  measurement: Measurement;
  warnings: PieceProblem[];
}

/** A heavy piece that is proved endless is run for no longer than this. */
const ENDLESS_WORK_MS = 3000;

/** A loop, cue or function may be called what a sample is. */
const withoutOwnNames = (text: string): string =>
  text.replace(/(\b(?:live_loop|tile_loop|cue|sync|sync_bpm|define|set|get|name)\b:?[ ([]*):[\p{L}\p{N}_]+/gu, '$1');

/** Those that it plays or names. One that picks a sample by its place among the others needs them all. */
function samplesUsed(parser: Parser, piece: Playable, measurement: Measurement): ClassSample[] {
  const named = new Set(piece.parts.flatMap(({ text }) => classSamplesIn(withoutOwnNames(text), piece.samples)));
  const played = new Set(measurement.sounds.flatMap(({ kind, name }) => (kind === 'recording' ? name : [])));
  const used = piece.samples.filter(({ id, name }) => named.has(id) || played.has(name));
  if (used.length === 0 || used.length === piece.samples.length) return used;
  const { seconds } = extentOf(measurement);
  const heardWith = (samples: ClassSample[]): string =>
    heardIn(perform({ ...performanceOf(parser, { ...piece, samples }), seconds }));
  return heardWith(used) === heardWith(piece.samples) ? used : piece.samples;
}

/** Analyses and runs a piece alone, away from the other parts of its room. */
export function examine(parser: Parser, draft: Draft): Findings {
  const { parts, samples, ...settings } = draft;
  const options = { ...settings, codeSetsTempo: false, sampleInfo: classSampleInfo(samples) };
  const outlined = parts.map(({ name, text }, index) => ({
    id: String(index),
    name,
    outline: outline(parser, text, options),
  }));
  const analyses = analyseRoom(outlined, options).parts.map(({ analysis }, index) =>
    checkFixes(parser, outlined, index, analysis, options),
  );
  const syncRule = analyses.every((analysis) => analysis.syncRule === 'ordered') ? 'ordered' : draft.syncRule;

  const piece = { ...draft, syncRule } as const;
  const isEndless = analyses.some(({ verdict, length }) => verdict === 'ok' && length.min === null);
  const deadline = isEndless ? performance.now() + ENDLESS_WORK_MS : Infinity;
  const measurement = measure(performanceOf(parser, piece), PIECE_LIMITS.seconds, () => performance.now() > deadline);
  const warnings = analyses.flatMap(({ diagnostics }, part) =>
    diagnostics
      .filter(({ code }) => code === 'never-cued')
      .map((warning) => ({ part, line: warning.line, ...wordingOf(warning) })),
  );
  return { analyses, syncRule, measurement, warnings, samples: samplesUsed(parser, piece, measurement) };
}
