import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { named } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { listed } from '../../base/words/words.ts';
import { useRoom } from './room-context.ts';
import './banner.css';

export function StopWarning(): ReactElement | undefined {
  const { visit, parts } = useRoom();
  const { doubtfulStop } = useStore(visit.state);
  if (!doubtfulStop) return undefined;
  const { followers, ...stop } = doubtfulStop;
  const names = parts.filter(({ id }) => followers.some(({ part }) => part === id)).map(({ author }) => author.name);
  const close = (): void => visit.state.patch({ doubtfulStop: undefined });

  function stopAnyway(): void {
    visit.send('stop', stop);
    close();
  }

  return (
    <Dialog title={t('Others are following this part')} onClose={close}>
      <p>
        {named(
          '{count, plural, one {{names} waits for {cues}.} other {{names} wait for {cues}.}} If it stops, their music may stop too, until it plays again.',
          { count: names.length, names: listed(names), cues: listed([...new Set(followers.map(({ cue }) => cue))]) },
        )}
      </p>
      <footer>
        <button className="button" onClick={close}>
          {t('Keep playing')}
        </button>
        <button className="button primary" onClick={stopAnyway}>
          {t('Stop anyway')}
        </button>
      </footer>
    </Dialog>
  );
}
