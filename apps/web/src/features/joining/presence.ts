// A cookie says who last signed in on a computer. This says whether somebody has said so in this tab, and lately.
import { post } from '../../base/api/api.ts';
import { TabMoment } from '../../base/state/tab-moment.ts';

const LASTS_MS = 20 * 60_000;
const presence = new TabMoment('tutti.here');

export const notePresence = (at?: number): void => presence.note(at);
export const forgetPresence = (): void => presence.note(0);
export const isPresent = (): boolean => presence.isWithin(LASTS_MS);

export async function signOutPupil(next = '/'): Promise<void> {
  await post('/sign-out', { body: { role: 'pupil' } });
  forgetPresence();
  // A fresh page holds nothing of the pupil's.
  location.assign(next);
}
