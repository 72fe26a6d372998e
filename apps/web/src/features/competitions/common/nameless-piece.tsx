import { lengthInWords } from '@tutti/competition';
import type { Nameless } from '@tutti/competition/schemas';
import type { Span } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { VERDICT_WORDS } from '../../../base/words/timing.ts';
import { say, t } from '../../../base/words/translate.ts';
import { figure } from '../../../base/words/words.ts';
import { FactList, type Fact, PiecePlayer, type SoundSource } from '../../pieces/index.ts';

const rounded = (beats: number): number => Number(beats.toFixed(2));

function passWords({ min, max }: Span): string {
  if (min === null || (max === null && min === 0)) return t('no fixed length');
  const least = rounded(min);
  if (max === null) return t('{least, plural, other {#+ beats}} a pass', { least });
  const most = rounded(max);
  return least === most
    ? t('{count, plural, one {# beat} other {# beats}} a pass', { count: least })
    : t('{most, plural, other {{least, number}–# beats}} a pass', { least, most });
}

function factsOf({ seconds, fadedAt, bpm, lines, sounds, parts, isRemix }: Nameless): Fact[] {
  const inPart = (index: number): string => (parts.length > 1 ? `${t('Part {number}', { number: index + 1 })}: ` : '');
  const loops = parts
    .flatMap((part) => part.loops)
    .map(({ name, line, beats }) => `${name ?? t('line {line}', { line })} (${passWords(beats)})`);
  const remarks = parts.flatMap((part, index) =>
    part.remarks.map(
      (remark) => inPart(index) + t('Line {line}: {message}', { line: remark.line, message: say(remark) }),
    ),
  );
  return [
    [
      t('Length'),
      seconds === null
        ? t('Endless, faded out at {length}', { length: lengthInWords(fadedAt ?? 0) })
        : say(lengthInWords(seconds)),
    ],
    [t('Tempo'), t('{bpm, number} bpm, unless the code sets another', { bpm })],
    [t('Lines', undefined, 'of code'), t('{count, number}, without comments', { count: lines })],
    [t('Sounds'), `${figure(sounds.length)}: ${sounds.join(', ')}`],
    [t('Loops'), loops.join(', ')],
    [t('Cues'), parts.map(({ verdict }, index) => inPart(index) + VERDICT_WORDS[verdict]).join(' ')],
    [t('Remarks'), remarks.join('\n')],
    [t('Origin'), isRemix && t('A credited remix of another piece')],
  ];
}

interface Props {
  piece: Nameless;
  source: SoundSource;
  /** The code to show in place of the one without names. */
  parts?: { name: string; text: string }[];
}

/** An entry's sound, code and analysis. */
export function NamelessPiece({ piece, source, parts }: Props): ReactElement {
  const numbered = piece.parts.map(({ text }, index) => ({ name: t('Part {number}', { number: index + 1 }), text }));
  return (
    <>
      <PiecePlayer parts={parts ?? numbered} source={source} />
      <FactList facts={factsOf(piece)} />
    </>
  );
}
