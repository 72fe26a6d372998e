import type { Database } from '../base/database/schema.ts';
import { createLink } from '../features/accounts/links.ts';
import { hasAdministrator } from '../features/accounts/teachers.ts';
import { prepareDemo } from '../features/joining/demo.ts';

export interface StartLinks {
  /** Until there is an administrator. */
  setUpToken?: string;
  demo?: { signInToken: string; joinCode: string };
}

export async function prepareLinks(db: Database, withDemo: boolean): Promise<StartLinks> {
  return {
    setUpToken: (await hasAdministrator(db)) ? undefined : await createLink(db, 'first-teacher', null),
    demo: withDemo ? await prepareDemo(db) : undefined,
  };
}

/** What the server prints once it listens. */
export function greeting(here: string, forClass: string[], { setUpToken, demo }: StartLinks, linkBase = here): string {
  const others = forClass.length > 0 ? forClass : ['none: only this computer can reach Tutti'];
  const lines = [
    'Tutti is ready.',
    '',
    `On this computer:  ${here}`,
    ...others.map((url) => `For the class:     ${url}`),
  ];
  if (setUpToken) {
    lines.push('', "Make the first teacher's account. This link works once:", `  ${linkBase}/set-up/${setUpToken}`);
  }
  if (demo) {
    lines.push(
      '',
      "Sign in as the demonstration's teacher. This link works once:",
      `  ${linkBase}/sign-in/${demo.signInToken}`,
      `Join: ${forClass[0] ?? here}/join/${demo.joinCode}`,
    );
  }
  lines.push('', 'Press Ctrl+C to stop.');
  return lines.join('\n');
}
