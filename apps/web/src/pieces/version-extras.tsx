import type { Role } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { EnterForm } from '../competitions/pupil/enter-form.tsx';
import { pupilsCompetitions } from '../competitions/pupil/use-competitions.ts';
import { useStore } from '../store.ts';
import type { Version } from './version-facts.tsx';

/** A pupil can enter a saved version of their own in each competition that is open. */
export function VersionExtras({
  version,
  role,
  mayChange,
}: {
  version: Version;
  role: Role;
  mayChange: boolean;
}): ReactNode {
  const open = useStore(pupilsCompetitions).filter(({ phase }) => phase === 'open' && role === 'pupil' && mayChange);
  return open.map((competition) => (
    <details key={competition.id + version.id} className="enter-version">
      <summary>Enter this version in {competition.title}</summary>
      <EnterForm competition={competition} version={version} />
    </details>
  ));
}
