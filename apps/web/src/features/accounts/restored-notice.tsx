// A restore reloads the page and may sign its teacher out, so the news waits in the tab's storage.
import type { ReactElement } from 'react';

const KEY = 'tutti.restored';
const SHOWN_MS = 60_000;

export function noteRestored(): void {
  try {
    sessionStorage.setItem(KEY, String(Date.now()));
  } catch {
    // Only the notice is lost.
  }
}

function isJustRestored(): boolean {
  try {
    return Date.now() - Number(sessionStorage.getItem(KEY)) < SHOWN_MS;
  } catch {
    return false;
  }
}

export function RestoredNotice(): ReactElement | undefined {
  if (!isJustRestored()) return undefined;
  return <p className="aside">The backup is restored. Passwords are as they were when it was made.</p>;
}
