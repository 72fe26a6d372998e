import type { Measurement } from '@tutti/protocol/piece-schemas';
import { msg, wordingOf, type Message, type Worded } from '@tutti/words';
import type { Facts } from './facts.ts';

interface Analysed {
  length: Facts['expected'];
  diagnostics: ({ severity: string; line: number } & Worded)[];
}

/** What is known of a piece, whatever the rules. The browser and the server both come by it in the same way. */
export interface Evidence {
  /** One for each part. */
  analyses: Analysed[];
  measurement: Measurement;
  lines: number | null;
  pupils: number;
}

function longestOf(spans: Facts['expected'][]): Facts['expected'] {
  const most = (ends: (number | null)[]): number | null =>
    ends.includes(null) ? null : Math.max(0, ...(ends as number[]));
  return { min: most(spans.map(({ min }) => min)), max: most(spans.map(({ max }) => max)) };
}

function mistakeAt(error: { part: number; line: number } & Worded, partCount: number): Message {
  const [line, mistake] = [error.line, wordingOf(error)];
  return partCount > 1
    ? msg('Part {part}, line {line}: {mistake}', { part: error.part + 1, line, mistake })
    : msg('Line {line}: {mistake}', { line, mistake });
}

/** What happens after the longest length is never heard, so it counts neither for nor against a piece. */
export function factsOfPiece(
  { longest }: { longest: number },
  { analyses, measurement, lines, pupils }: Evidence,
): Facts {
  const heard = measurement.sounds.filter(({ at }) => (measurement.length === null ? at < longest : true));
  const [error] = [
    ...analyses.flatMap(({ diagnostics }, part) =>
      diagnostics.filter(({ severity }) => severity === 'error').map((diagnostic) => ({ ...diagnostic, part })),
    ),
    ...measurement.errors.filter(({ at }) => at <= longest),
  ];
  return {
    mistake: error ? mistakeAt(error, analyses.length) : null,
    expected: longestOf(analyses.map(({ length }) => length)),
    seconds: measurement.length,
    lines,
    sounds: heard.length,
    ownSamples: heard.filter(({ kind }) => kind === 'recording').map(({ name }) => name),
    pupils,
  };
}
