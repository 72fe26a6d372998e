import {
  checksOfTask,
  factsOfProgram,
  marksFor,
  type Check,
  type MarkingOptions,
  type Marks,
  type ProgramFacts,
} from '@tutti/checks';
import type { Parser } from '@tutti/lang';
import type { TaskCheck } from '@tutti/protocol';
import { messageFor } from '@tutti/words';
import type { Lesson } from './lesson.ts';
import { LESSONS } from './lessons.ts';

const checksOfLesson = ({ goals }: Lesson): Check<ProgramFacts>[] =>
  goals.map(({ words, met }) => ({ asks: messageFor(words), test: ({ heard }) => ({ passes: met(heard) }) }));

/** Plays a program unheard, and holds what it did to a lesson's goals. How it was written does not matter. */
export const mark = (parser: Parser, lesson: Lesson, source: string, options: MarkingOptions = {}): Marks =>
  marksFor(checksOfLesson(lesson), factsOfProgram(parser, source, { samples: options.samples }));

/** A lesson by its id, or a teacher's own task by its checks. */
export interface MarkingOrder extends MarkingOptions {
  task: { id: string; checks: readonly TaskCheck[] };
  source: string;
}

/** A lesson's goals count beats as seconds, so only a teacher's own task is marked at the room's tempo. */
export function markTask(parser: Parser, { task, source, ...options }: MarkingOrder): Marks {
  const lesson = LESSONS.find(({ id }) => id === task.id);
  if (lesson) return mark(parser, lesson, source, options);
  return marksFor(checksOfTask(task.checks), factsOfProgram(parser, source, options));
}
