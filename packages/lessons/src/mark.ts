import { perform, type Parser } from '@tutti/lang';
import type { Diagnostic } from '@tutti/protocol';
import { HEARD_SECONDS, type Heard, type Lesson } from './lesson.ts';

export interface Marks {
  done: boolean;
  /** For each of the lesson's goals. */
  met: boolean[];
  /** The error that stopped the program, or one of its threads. */
  error?: Diagnostic;
}

/** Plays a program unheard, and holds what it did to a lesson's goals. How it was written does not matter. */
export function mark(parser: Parser, { goals }: Lesson, source: string): Marks {
  const events = perform({ parser, parts: [{ id: 'pupil', source }], seconds: HEARD_SECONDS, cueEvents: true });
  const heard: Heard = {
    events,
    notes: events.filter((event) => event.kind === 'synth'),
    samples: events.filter((event) => event.kind === 'sample'),
    sounds: events.filter((event) => event.kind === 'synth' || event.kind === 'sample'),
  };
  const [error] = events.flatMap((event) => (event.kind === 'error' ? [event.diagnostic] : []));
  const met = goals.map((goal) => goal.met(heard));
  return { done: !error && met.every(Boolean), met, error };
}
