import { t } from '../words/translate.ts';

const OFFLINE = t('This computer is not on the network. Check the Wi-Fi, and try again.');
const NO_ANSWER = t('Tutti cannot be reached. The computer that runs it may be off, asleep or on another network.');

/** For a request that got no answer. Only a browser that knows it has no network blames the Wi-Fi. */
export const whyUnreachable = (): string => (navigator.onLine ? NO_ANSWER : OFFLINE);

/** For an audio element that failed, which does not say why. */
export const whyUnplayable = (): string =>
  navigator.onLine ? t('The sound could not be loaded. Try again.') : OFFLINE;

const NOT_SERVED = t('A part of Tutti did not load. It may have been updated, or a web filter may have blocked it.');
const ANSWER_LIMIT_MS = 4000;

/** For a file of the page's own that did not load. It asks the server, to tell a missing file from a missing server. */
export function whyNotLoaded(): Promise<string> {
  const signal = AbortSignal.timeout(ANSWER_LIMIT_MS);
  return fetch(location.href, { method: 'HEAD', cache: 'no-store', signal }).then(
    ({ status }) => (status < 500 ? NOT_SERVED : NO_ANSWER),
    whyUnreachable,
  );
}
