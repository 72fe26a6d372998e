import type { SyncRule } from '@tutti/protocol';
import type { ReactElement } from 'react';
import { post } from '../api/api.ts';
import { t } from '../words/translate.ts';
import { Problem, useAttempt } from './attempt.tsx';
import { Choice } from './controls.tsx';

interface Props {
  classId: string;
  rule: SyncRule;
  onChanged?: () => void;
}

/** A class's setting, which its teacher finds both on its page and in any of its rooms. */
export function SyncRuleChoice({ classId, rule, onChanged }: Props): ReactElement {
  const [attempt, problem] = useAttempt();
  return (
    <>
      <Choice
        label={t('How sync waits')}
        value={rule}
        options={{ together: t('Tutti’s way: no cue is missed'), ordered: t('As in Sonic Pi') }}
        onChange={(syncRule) =>
          attempt(post('/classes/{classId}', { path: { classId }, body: { syncRule } }).then(onChanged))
        }
      />
      <p className="muted">
        {t(
          'Choose “As in Sonic Pi” if you teach from Sonic Pi worksheets, so that they play the same notes here. It holds for the whole class, from each pupil’s next Run.',
        )}
      </p>
      <Problem>{problem}</Problem>
    </>
  );
}
