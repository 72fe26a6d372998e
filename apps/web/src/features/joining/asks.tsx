import { foldedName } from '@tutti/classroom';
import { X } from 'lucide-react';
import { useSyncExternalStore, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { post } from '../../base/api/api.ts';
import { useApi } from '../../base/api/queries.ts';
import type { Reply } from '../../base/api/routes.ts';
import { Problem, useAttempt } from '../../base/controls/attempt.tsx';
import { Name, named } from '../../base/controls/name.tsx';
import { t } from '../../base/words/translate.ts';
import { Pictures } from './pictures.tsx';

type Ask = Reply<'get', '/asks'>[number];

const REFRESH_SECONDS = 2;

const topDialog = (): Element | undefined => [...document.querySelectorAll('dialog[open]')].at(-1);

function watchDialogs(changed: () => void): () => void {
  const observer = new MutationObserver(changed);
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['open'] });
  return () => observer.disconnect();
}

function AskList({ asks, reload }: { asks: Ask[]; reload: () => void }): ReactElement {
  const [attempt, problem] = useAttempt();
  // Nothing outside an open dialog can be pressed, and a lesson starts with the join code's.
  const place = useSyncExternalStore(watchDialogs, topDialog) ?? document.body;
  const answer = ({ id, classId }: Ask, pupilId: string | null): void =>
    attempt(
      post('/classes/{classId}/asks/{askId}', { path: { classId, askId: id }, body: { pupilId } }).finally(reload),
    );
  const isAskedTwice = (ask: Ask): boolean =>
    asks.some(
      (other) => other !== ask && other.classId === ask.classId && foldedName(other.name) === foldedName(ask.name),
    );
  const severalClasses = new Set(asks.map(({ classId }) => classId)).size > 1;

  return createPortal(
    <section className="asks" aria-label={t('Asking to come in')}>
      <h2 aria-live="polite">{t('{count, number} asking to come in', { count: asks.length })}</h2>
      <small>{t('Look for the same two pictures on their screen.')}</small>
      <ul>
        {asks.map((ask) => (
          <li key={ask.id}>
            <Pictures pictures={ask.pictures} />
            <div className="grows">
              {ask.pupils.map(({ id, name }) => (
                <button key={id} className="button primary" onClick={() => answer(ask, id)}>
                  {named('Let {name} in', { name })}
                </button>
              ))}
              {severalClasses && (
                <small>
                  <Name>{ask.className}</Name>
                </small>
              )}
              {isAskedTwice(ask) && <small className="bad">{t('Another computer is asking with this name.')}</small>}
            </div>
            <button
              className="button quiet icon"
              title={t('Say no')}
              aria-label={t('Say no to {name}', { name: ask.name })}
              onClick={() => answer(ask, null)}
            >
              <X />
            </button>
          </li>
        ))}
      </ul>
      <Problem>{problem}</Problem>
    </section>,
    place,
  );
}

/** The pupils who want their teacher to let them in. It stands on every page of the teacher's. */
export function Asks(): ReactElement | undefined {
  const [asks, reload] = useApi('/asks', {}, { refreshSeconds: REFRESH_SECONDS });
  return asks.state === 'ready' && asks.value.length > 0 ? <AskList asks={asks.value} reload={reload} /> : undefined;
}
