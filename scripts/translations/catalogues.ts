// Turns the PO files into what the page and the server load.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageIdOf, type LanguageInfo, type Translations } from '@tutti/words';
import PO from 'pofile';
import { misfit } from './message-shape.ts';

export interface Catalogue extends LanguageInfo {
  translations: Translations;
  /** The translations that were left out, and why. */
  faults: string[];
}

const FOLDER = 'translations';

export const languageTags = (): string[] =>
  readdirSync(FOLDER)
    .flatMap((file) => /^(.+)\.po$/.exec(file)?.[1] ?? [])
    .sort();

function ownName(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}

/** Poedit and Weblate name files as in `pt_BR`. */
function tagOf(fileName: string): string {
  try {
    return new Intl.Locale(fileName.replaceAll('_', '-')).baseName;
  } catch {
    throw new Error(`${FOLDER}/${fileName}.po must be named for its language, as fr.po and pt-BR.po are.`);
  }
}

export function parseCatalogue(fileName: string, content: string): Catalogue {
  const { headers, items } = PO.parse(content.replace(/^\ufeff/, ''));
  const tag = tagOf(fileName);
  const translations: Record<string, string> = {};
  const faults: string[] = [];
  for (const { msgid, msgctxt, msgstr, flags, obsolete } of items) {
    const [translation] = msgstr;
    if (!translation || flags.fuzzy || obsolete) continue;
    const fault = misfit(msgid, translation);
    if (fault) faults.push(`${fileName}.po: "${msgid}" stays English, because ${fault}.`);
    else translations[messageIdOf(msgid, msgctxt)] = translation;
  }
  const isModelTranslated = (headers as Record<string, string>)['X-Model-Translated'] === 'yes';
  return { tag, name: ownName(tag), isModelTranslated, translations, faults };
}

export const readCatalogues = (): Catalogue[] =>
  languageTags().map((name) => parseCatalogue(name, readFileSync(join(FOLDER, `${name}.po`), 'utf8')));

/** Writes each language as `PREFIXtag.json`. */
export function writeCatalogues(folder: string, prefix = ''): LanguageInfo[] {
  mkdirSync(folder, { recursive: true });
  return readCatalogues().map(({ translations, faults, ...language }) => {
    for (const fault of faults) console.error(fault);
    writeFileSync(join(folder, `${prefix}${language.tag}.json`), JSON.stringify(translations));
    return language;
  });
}
