import { useState, type ReactElement } from 'react';
import { post } from '../../../base/api/api.ts';
import { useApi } from '../../../base/api/queries.ts';
import { t } from '../../../base/words/translate.ts';
import { messageOf } from '../../../base/words/words.ts';
import './recording-switch.css';

/** The teacher's choice of whether a class may record sounds. */
export function RecordingSwitch({ classId }: { classId: string }): ReactElement | undefined {
  const path = { classId };
  const [rule] = useApi('/classes/{classId}/recording', { path });
  const [chosen, choose] = useState<boolean>();
  const [problem, setProblem] = useState<string>();
  if (rule.state !== 'ready') return undefined;

  function change(allowed: boolean): void {
    choose(allowed);
    setProblem(undefined);
    post('/classes/{classId}/recording', { path, body: { allowed } }).catch((error: unknown) => {
      choose(!allowed);
      setProblem(messageOf(error));
    });
  }

  return (
    <>
      <label className="recording-switch">
        <input
          type="checkbox"
          checked={chosen ?? rule.value.allowed}
          onChange={({ target }) => change(target.checked)}
        />{' '}
        {t('Pupils may record sounds')}
      </label>
      {problem && (
        <p className="form-problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}
