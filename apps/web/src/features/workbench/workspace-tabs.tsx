import { isAuthor } from '@tutti/classroom';
import { FIRST_WORKSPACES } from '@tutti/protocol';
import { useCallback, useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import type { PartText } from '../../base/text/part-text.ts';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';

/** For each tab, `x` if it has code and a space if not. */
function useUsedTabs({ workspaces }: PartText): string {
  const subscribe = useCallback(
    (changed: () => void) => {
      for (const { text } of workspaces) text.observe(changed);
      return () => workspaces.forEach(({ text }) => text.unobserve(changed));
    },
    [workspaces],
  );
  return useSyncExternalStore(subscribe, () => workspaces.map(({ text }) => (text.length > 0 ? 'x' : ' ')).join(''));
}

export function WorkspaceTabs(): ReactElement {
  const { you, shown, text, editable } = useRoom();
  const open = useStore(text.open);
  const used = useUsedTabs(text);
  // One empty tab always shows, for as long as there is one.
  const count = Math.max(FIRST_WORKSPACES, used.lastIndexOf('x') + 1, used.indexOf(' ') + 1, open.index + 1);
  return (
    <div className="workspaces" role="group" aria-label={t('Tabs')}>
      {text.workspaces.slice(0, count).map(({ index }) => (
        <button
          key={index}
          className={used[index] === 'x' ? 'used' : undefined}
          aria-label={
            used[index] === 'x' ? t('Tab {tab}', { tab: index + 1 }) : t('Tab {tab}, empty', { tab: index + 1 })
          }
          aria-current={index === open.index}
          onClick={() => text.turnTo(index, editable && isAuthor(you, shown))}
        >
          {index + 1}
        </button>
      ))}
    </div>
  );
}
