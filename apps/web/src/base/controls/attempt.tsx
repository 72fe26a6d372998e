import { useState, type ReactNode } from 'react';
import { Said } from './name.tsx';

/** What went wrong, with the names in it marked. */
export const problemIn = (error: unknown): ReactNode =>
  error instanceof Error ? <Said words={error} /> : String(error);

export const Problem = ({ children }: { children: ReactNode }): ReactNode =>
  children && (
    <p className="form-problem" role="alert">
      {children}
    </p>
  );

/** For a button outside a form: a function that runs its work, and what the last work threw. */
export function useAttempt(): [attempt: (work: Promise<unknown>) => void, problem: ReactNode] {
  const [problem, setProblem] = useState<ReactNode>();
  const attempt = (work: Promise<unknown>): void =>
    void work.then(
      () => setProblem(undefined),
      (error: unknown) => setProblem(problemIn(error)),
    );
  return [attempt, problem];
}
