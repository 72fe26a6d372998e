import { phrase } from '@tutti/words';

export const TONICS = ['C', 'C♯', 'D', 'E♭', 'E', 'F', 'F♯', 'G', 'A♭', 'A', 'B♭', 'B'] as const;
export const TASK_SCALES = ['major', 'minor', 'major_pentatonic', 'minor_pentatonic', 'blues_minor', 'dorian'] as const;
export type TaskScale = (typeof TASK_SCALES)[number];

/** A check as a teacher picks it, and as it is stored. */
export type TaskCheck =
  | { kind: 'shortest' | 'longest'; seconds: number }
  | { kind: 'sounds'; count: number }
  | { kind: 'loop' | 'function' | 'chance' | 'noDeadlock' }
  | { kind: 'scale'; tonic: (typeof TONICS)[number]; scale: TaskScale };

export const TASK_STATES = ['notStarted', 'started', 'handedIn', 'returned', 'done'] as const;
export type TaskState = (typeof TASK_STATES)[number];

export const TASK_STATE_WORDS: Record<TaskState, string> = {
  notStarted: phrase('Not started'),
  started: phrase('Started'),
  handedIn: phrase('Handed in'),
  returned: phrase('Returned'),
  done: phrase('Done'),
};

export const TASK_LIMITS = { perClass: 100, words: 4000, code: 100_000, comment: 2000, comments: 100 } as const;
