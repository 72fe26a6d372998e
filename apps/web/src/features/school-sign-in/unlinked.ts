import { post } from '../../base/api/api.ts';

/** The join page's history state, when a pupil comes to it with a school account that is not linked yet. */
export const UNLINKED = { unlinkedSchoolAccount: true };

export const hasUnlinkedAccount = (): boolean =>
  (history.state as Partial<typeof UNLINKED> | null)?.unlinkedSchoolAccount === true;

/** Once the pupil has joined. If it fails they are in all the same, and are asked again next time. */
export const linkPupil = (): Promise<unknown> => post('/school-sign-in/link/pupil').catch(() => undefined);
