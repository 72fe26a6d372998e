import type { Analysis } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name } from '../../base/controls/name.tsx';
import { threadLabel } from '../../base/words/words.ts';
import './types-dialog.css';

const SIGNS = [
  ['!', 'sends a cue'],
  ['?', 'waits for a cue'],
  ['time', 'sleeps'],
  ['.', 'and then'],
  ['μX … X', 'goes back to μX, and repeats from there'],
  ['end', 'stops'],
  ['⊕', 'one way or the other'],
  ['P0->P1', 'P0 cues P1'],
  ['||', 'a cue that either of these may send'],
  ['&&', 'a cue that both of these hear'],
] as const;

export function TypesDialog({ analysis, onClose }: { analysis: Analysis; onClose: () => void }): ReactElement {
  const { threads, globalType, recursiveGlobalType, strictlyTypable } = analysis;
  const together = recursiveGlobalType ?? globalType;
  const all = [...threads.map(({ recursiveType, localType }) => recursiveType ?? localType), together].join(' ');
  return (
    <Dialog title="Session types" onClose={onClose}>
      <p className="muted">A type sums up who sends cues and who waits for them.</p>
      <dl className="types">
        {threads.map((thread) => (
          <div key={thread.id}>
            <dt>
              {thread.id}, <Name>{threadLabel(thread)}</Name>
            </dt>
            <dd>
              <code translate="no">{thread.recursiveType ?? thread.localType}</code>
            </dd>
          </div>
        ))}
        <div>
          <dt>All together</dt>
          <dd>{together === null ? 'There is no global type.' : <code translate="no">{together}</code>}</dd>
        </div>
        <div>
          <dt>Strictly typable</dt>
          <dd>
            {strictlyTypable ? 'Yes.' : 'No.'}{' '}
            <span className="muted">
              Strict means that each cue has one sender and one listener, who take the same turns in every pass. A piece
              can work well without it.
            </span>
          </dd>
        </div>
      </dl>
      <ul className="type-signs" aria-label="What the signs mean">
        {SIGNS.filter(([sign]) => all.includes(sign.replace(/X … X|P\d/g, ''))).map(([sign, meaning]) => (
          <li key={sign}>
            <code translate="no">{sign}</code> {meaning}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
