// Checks pieces as they are saved, and writes them out as programs and MIDI files.
import { examine } from '../../features/pieces/examine.ts';
import type { PieceQuestion } from '../../features/pieces/piece-process.ts';
import { midiFile } from '../../features/pieces/midi-file.ts';
import { performanceOf } from '../../features/pieces/playable.ts';
import { singleProgram } from '../../features/pieces/single-program.ts';
import { loadParser } from '../../base/installation/prism.ts';
import { performWithTempos } from '../../features/pieces/tempo-map.ts';

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const parser = await loadParser();

function answer(question: PieceQuestion): unknown {
  if (question.type === 'examine') return examine(parser, question.draft);
  if (question.type === 'program') return singleProgram(parser, question);
  const { title, piece, seconds } = question;
  const { events, tempos } = performWithTempos({ ...performanceOf(parser, piece), seconds });
  return midiFile(title, piece, events, seconds, tempos);
}

process.on('message', (question: PieceQuestion) => process.send?.(answer(question)));
