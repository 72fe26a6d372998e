import { useState, type ReactNode } from 'react';
import { messageOf } from '../words/words.ts';

export const Problem = ({ children }: { children: ReactNode }): ReactNode =>
  children && (
    <p className="form-problem" role="alert">
      {children}
    </p>
  );

/** For a button outside a form: a function that runs its work, and what the last work threw. */
export function useAttempt(): [attempt: (work: Promise<unknown>) => void, problem: string | undefined] {
  const [problem, setProblem] = useState<string>();
  const attempt = (work: Promise<unknown>): void =>
    void work.then(
      () => setProblem(undefined),
      (error: unknown) => setProblem(messageOf(error)),
    );
  return [attempt, problem];
}
