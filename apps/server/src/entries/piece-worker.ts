// Checks pieces as they are saved, and writes them out as programs and MIDI files.
import { perform } from '@tutti/lang';
import { examine } from '../pieces/examine.ts';
import type { Question } from '../pieces/examiner.ts';
import { midiFile } from '../pieces/midi-file.ts';
import { performanceOf } from '../pieces/playable.ts';
import { singleProgram } from '../pieces/single-program.ts';
import { loadParser } from '../prism.ts';

process.on('SIGINT', () => undefined).on('disconnect', () => process.exit());

const parser = await loadParser();

function answer(question: Question): unknown {
  if (question.type === 'examine') return examine(parser, question.draft);
  if (question.type === 'program') return singleProgram(parser, question);
  const { title, piece, seconds } = question;
  return midiFile(title, piece, perform({ ...performanceOf(parser, piece), seconds }), seconds);
}

process.on('message', (question: Question) => process.send?.(answer(question)));
