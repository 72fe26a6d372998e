// A restore reloads the page and may sign its teacher out, so the news waits in the tab's storage.
import type { ReactElement } from 'react';
import { TabMoment } from '../../base/state/tab-moment.ts';
import { t } from '../../base/words/translate.ts';

const SHOWN_MS = 60_000;
const restored = new TabMoment('tutti.restored');

export const noteRestored = (): void => restored.note();

export function RestoredNotice(): ReactElement | undefined {
  if (!restored.isWithin(SHOWN_MS)) return undefined;
  return <p className="aside">{t('The backup is restored. Passwords are as they were when it was made.')}</p>;
}
