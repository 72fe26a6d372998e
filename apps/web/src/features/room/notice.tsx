import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { WithNames } from '../../base/controls/name.tsx';
import { saveProgram } from '../../base/files/program-files.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from './room-context.ts';
import './banner.css';

export function Notice(): ReactElement {
  const { visit, you, parts } = useRoom();
  const { notice, rescued } = useStore(visit.state);
  return (
    <div aria-live="assertive">
      {notice && (
        <div className="banner warning">
          <p>
            <WithNames names={parts.map(({ author }) => author.name)}>{notice}</WithNames>
          </p>
          {rescued !== undefined && (
            <button className="button small" onClick={() => saveProgram(you.name, rescued)}>
              {t('Save what I typed')}
            </button>
          )}
          <button className="button small quiet icon" aria-label={t('Dismiss')} onClick={() => visit.notify()}>
            <X />
          </button>
        </div>
      )}
    </div>
  );
}
