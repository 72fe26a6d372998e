// Which language the page is in. This runs before the other modules load, so it imports none that has words.
import { bestLanguage, Translator, type Translations } from '@tutti/words';
import TRANSLATED from 'virtual:languages';
import { preferences } from '../state/preferences.ts';
import { setTranslator } from '../words/translate.ts';
import { askServer, isServerThere, storeOnServer, type StoredLanguages } from './stored-languages.ts';

export const LANGUAGES = [{ tag: 'en', name: 'English', isModelTranslated: false }, ...TRANSLATED];

const TAGS = LANGUAGES.map(({ tag }) => tag);
/** Carries a choice over the reload, even where the browser stores nothing. */
const PARAMETER = 'lang';

let hasServer = false;
let linked = bestLanguage([new URLSearchParams(location.search).get(PARAMETER) ?? ''], TAGS);
let stored: StoredLanguages | undefined;
let settled = 'en';
let requested: string[] = [];

export const pageLanguage = (): string => settled;

const isStaffPage = (): boolean => hasServer && /^\/(teach|judge)(\/|$)/.test(location.pathname);

/** The addresses of the translations that this page needs. */
export function translationUrls(language = settled): string[] {
  const urls = TRANSLATED.find(({ tag }) => tag === language)?.urls;
  if (!urls) return [];
  return isStaffPage() ? [urls.everyone, urls.staff] : [urls.everyone];
}

/** Empty if the page follows the class or the browser. */
export const chosenLanguage = (): string =>
  linked ?? stored?.person?.language ?? (stored?.class ? '' : preferences.get().language);

async function wantedLanguage(): Promise<string> {
  if (hasServer) stored = await askServer();
  const onDevice = preferences.get().language;
  const person = stored?.person;
  if (person && linked) {
    // What was chosen on the way in becomes the person's own. Somebody else's link does not replace their choice.
    if (person.language === null || linked === onDevice) {
      person.language = linked;
      // The next child at this computer starts afresh.
      if (await storeOnServer(linked)) preferences.patch({ language: '' });
    }
    linked = undefined;
  }
  const inOrder = [linked, person?.language, stored?.class, onDevice, ...navigator.languages];
  return (
    bestLanguage(
      inOrder.map((tag) => tag ?? ''),
      TAGS,
    ) ?? 'en'
  );
}

/** The browser's own region, for dates and numbers. Digits are those of code. */
function localeFor(tag: string): string {
  const regional =
    bestLanguage(
      [tag],
      navigator.languages.filter((own) => own !== tag),
    ) ?? tag;
  try {
    return new Intl.Locale(regional === 'en' ? 'en-GB' : regional, { numberingSystem: 'latn' }).toString();
  } catch {
    return tag;
  }
}

async function download(urls: string[]): Promise<Translations | undefined> {
  if (urls.length === 0) return undefined;
  try {
    const halves = await Promise.all(urls.map(async (url) => (await (await fetch(url)).json()) as Translations));
    return halves.reduce((all, half) => ({ ...all, ...half }));
  } catch {
    return undefined;
  }
}

/** Never fails: without its translations the page is in English. */
export async function settleLanguage(site: { hasServer: boolean }): Promise<void> {
  hasServer = site.hasServer;
  settled = await wantedLanguage();
  requested = translationUrls();
  const translations = await download(requested);
  const shown = translations ? settled : 'en';
  const translator = new Translator(localeFor(shown), translations);
  setTranslator(translator);
  document.documentElement.lang = shown;
  document.documentElement.dir = translator.isRightToLeft ? 'rtl' : 'ltr';
}

/** For when the page has moved on, and so may have another person or class, or need a teacher's words. */
export async function reconsiderLanguage(): Promise<void> {
  if (translationUrls().some((url) => !requested.includes(url))) return location.reload();
  const wanted = await wantedLanguage();
  if (stored && wanted !== settled) location.reload();
}

/**
 * It is the person's if one is signed in, and else this device's. Empty follows the class or the browser again.
 * False, with nothing changed, if the page could not be loaded again in that language.
 */
export async function chooseLanguage(tag: string): Promise<boolean> {
  const urls = translationUrls(tag);
  if (urls.length > 0 && !(await download(urls))) return false;
  if (hasServer && !(await isServerThere())) return false;
  const isPersons = Boolean(stored?.person) && (await storeOnServer(tag || null));
  if (!isPersons || !tag) preferences.patch({ language: tag });
  const address = new URL(location.href);
  if (tag && !isPersons) address.searchParams.set(PARAMETER, tag);
  else address.searchParams.delete(PARAMETER);
  history.replaceState(history.state, '', address);
  location.reload();
  return true;
}
