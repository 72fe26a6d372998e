import type { Analysis } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { threadLabel } from '../../base/words/words.ts';
import './types-dialog.css';

export function TypesDialog({ analysis, onClose }: { analysis: Analysis; onClose: () => void }): ReactElement {
  const { threads, globalType, strictlyTypable } = analysis;
  return (
    <Dialog title="Session types" onClose={onClose}>
      <p className="muted">
        A type sums up who sends cues and who waits for them. <code>!</code> is a cue, <code>?</code> is a sync, and a
        dot means “and then”.
      </p>
      <dl className="types">
        {threads.map((thread) => (
          <div key={thread.id}>
            <dt>
              {thread.id}, {threadLabel(thread)}
            </dt>
            <dd>
              <code>{thread.localType}</code>
            </dd>
          </div>
        ))}
        <div>
          <dt>All together</dt>
          <dd>{globalType === null ? 'There is no global type.' : <code>{globalType}</code>}</dd>
        </div>
        <div>
          <dt>Strictly typable</dt>
          <dd>{strictlyTypable ? 'Yes' : 'No'}</dd>
        </div>
      </dl>
    </Dialog>
  );
}
