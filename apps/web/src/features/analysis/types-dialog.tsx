import type { Analysis } from '@tutti/sessions';
import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Name } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { threadLabel } from '../../base/words/words.ts';
import './types-dialog.css';

const SIGNS = [
  ['!', t('sends a cue', undefined, 'what a sign in a session type means')],
  ['?', t('waits for a cue', undefined, 'what a sign in a session type means')],
  ['time', t('sleeps', undefined, 'what a sign in a session type means')],
  ['.', t('and then', undefined, 'what a sign in a session type means')],
  ['μX … X', t('goes back to μX, and repeats from there', undefined, 'what a sign in a session type means')],
  ['end', t('stops', undefined, 'what a sign in a session type means')],
  ['⊕', t('one way or the other', undefined, 'what a sign in a session type means')],
  ['P0->P1', t('P0 cues P1', undefined, 'what a sign in a session type means')],
  ['||', t('a cue that either of these may send', undefined, 'what a sign in a session type means')],
  ['&&', t('a cue that both of these hear', undefined, 'what a sign in a session type means')],
] as const;

export function TypesDialog({ analysis, onClose }: { analysis: Analysis; onClose: () => void }): ReactElement {
  const { threads, globalType, recursiveGlobalType, strictlyTypable } = analysis;
  const together = recursiveGlobalType ?? globalType;
  const all = [...threads.map(({ recursiveType, localType }) => recursiveType ?? localType), together].join(' ');
  return (
    <Dialog title={t('Session types')} onClose={onClose}>
      <p className="muted">{t('A type sums up who sends cues and who waits for them.')}</p>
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
          <dt>{t('All together')}</dt>
          <dd>{together === null ? t('There is no global type.') : <code translate="no">{together}</code>}</dd>
        </div>
        <div>
          <dt>{t('Strictly typable')}</dt>
          <dd>
            {strictlyTypable ? t('Yes.') : t('No.')}{' '}
            <span className="muted">
              {t(
                'Strict means that each cue has one sender and one listener, who take the same turns in every pass. A piece can work well without it.',
              )}
            </span>
          </dd>
        </div>
      </dl>
      <ul className="type-signs" aria-label={t('What the signs mean')}>
        {SIGNS.filter(([sign]) => all.includes(sign.replace(/X … X|P\d/g, ''))).map(([sign, meaning]) => (
          <li key={sign}>
            <code translate="no">{sign}</code> {meaning}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
