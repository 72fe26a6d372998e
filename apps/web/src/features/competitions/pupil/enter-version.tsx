import type { ReactNode } from 'react';
import { named } from '../../../base/controls/name.tsx';
import type { VersionExtrasProps } from '../../pieces/index.ts';
import { EnterForm } from './enter-form.tsx';
import { usePupilsCompetitions } from './use-competitions.ts';

/** A pupil can enter a saved version of their own in each competition that is open. */
export default function EnterVersion({ version, role, mayChange }: VersionExtrasProps): ReactNode {
  const mayEnter = role === 'pupil' && mayChange;
  const open = usePupilsCompetitions({ enabled: mayEnter }).filter(({ phase }) => phase === 'open' && mayEnter);
  return open.map((competition) => (
    <details key={competition.id + version.id} className="enter-version">
      <summary>{named('Enter this version in {competition}', { competition: competition.title })}</summary>
      <EnterForm competition={competition} version={version} />
    </details>
  ));
}
