// A cookie says who last signed in on a computer. This says whether somebody has said so in this tab, and lately.
import { post } from '../../base/api/api.ts';

const KEY = 'tutti.here';
const LASTS_MS = 20 * 60_000;

/** For browsers whose storage is turned off. */
let notedAt = 0;

export function notePresence(at = Date.now()): void {
  notedAt = at;
  try {
    sessionStorage.setItem(KEY, String(at));
  } catch {
    // The tab then asks again after a reload.
  }
}

export const forgetPresence = (): void => notePresence(0);

export function isPresent(): boolean {
  try {
    notedAt = Number(sessionStorage.getItem(KEY) ?? notedAt);
  } catch {
    // As above.
  }
  return Date.now() - notedAt < LASTS_MS;
}

export async function signOutPupil(next = '/'): Promise<void> {
  await post('/sign-out', { body: { role: 'pupil' } });
  forgetPresence();
  // A fresh page holds nothing of the pupil's.
  location.assign(next);
}
