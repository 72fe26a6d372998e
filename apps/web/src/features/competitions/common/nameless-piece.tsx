import { lengthInWords } from '@tutti/competition';
import type { Nameless } from '@tutti/competition/schemas';
import type { ReactElement } from 'react';
import { spanFigure, VERDICT_WORDS } from '../../../base/words/timing.ts';
import { FactList, PiecePlayer, type SoundSource } from '../../pieces/index.ts';

function factsOf({ seconds, fadedAt, bpm, lines, sounds, parts, isRemix }: Nameless): Record<string, string> {
  const inPart = (name: string): string => (parts.length > 1 ? `${name}: ` : '');
  const loops = parts
    .flatMap((part) => part.loops)
    .map(({ name, line, beats }) => {
      const figure = spanFigure(beats);
      return `${name ?? `line ${line}`} (${figure ? `${figure} ${figure === '1' ? 'beat' : 'beats'} a pass` : 'no fixed length'})`;
    });
  return {
    Length: seconds === null ? `Endless, faded out at ${lengthInWords(fadedAt ?? 0)}` : lengthInWords(seconds),
    Tempo: `${bpm} bpm, unless the code sets another`,
    Lines: `${lines}, without comments`,
    Sounds: `${sounds.length}: ${sounds.join(', ')}`,
    Loops: loops.join(', '),
    Cues: parts.map(({ name, verdict }) => inPart(name) + VERDICT_WORDS[verdict]).join(' '),
    Remarks: parts
      .flatMap(({ name, remarks }) => remarks.map(({ line, message }) => `${inPart(name)}Line ${line}: ${message}`))
      .join('\n'),
    Origin: isRemix ? 'A credited remix of another piece' : '',
  };
}

interface Props {
  piece: Nameless;
  source: SoundSource;
  /** The code to show in place of the one without names. */
  parts?: { name: string; text: string }[];
}

/** An entry's sound, code and analysis. */
export function NamelessPiece({ piece, source, parts = piece.parts }: Props): ReactElement {
  return (
    <>
      <PiecePlayer parts={parts} source={source} />
      <FactList facts={factsOf(piece)} />
    </>
  );
}
