import { isAuthor } from '@tutti/classroom';
import { useEffect } from 'react';
import { Store, useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { useRoom } from './room-context.ts';

/** Code that was chosen on one screen, for the pupil's own part to open once it has loaded. */
export const codeToOpen = new Store<string | undefined>(undefined);

export function useCodeToOpen(): void {
  const { visit, you, shown, text, editor, editable } = useRoom();
  const code = useStore(codeToOpen);
  const isReady = isAuthor(you, shown) && editor !== undefined;
  useEffect(() => {
    if (code === undefined || !isReady) return;
    codeToOpen.set(undefined);
    try {
      if (!editable) throw new Error(t('You cannot open code while your part is locked.'));
      const { index } = text.openCode(code);
      if (index > 0) visit.notify(t('It is in tab {tab}.', { tab: index + 1 }));
    } catch (error) {
      visit.notify(messageOf(error));
    }
  }, [code, isReady, editable, text, visit]);
}
