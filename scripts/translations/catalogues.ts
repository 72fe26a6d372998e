// Turns the PO files into what the page and the server load.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageIdOf, type LanguageInfo, type Translations } from '@tutti/words';
import PO from 'pofile';
import { misfit } from './message-shape.ts';

export interface Catalogue extends LanguageInfo {
  translations: Translations;
  /** The same in two halves, since a pupil's first visit has no room for what only teachers and judges read. */
  halves: Record<'everyone' | 'staff', Translations>;
  /** The translations that were left out, and why. */
  faults: string[];
}

const FOLDER = 'translations';
const STAFF_SOURCES =
  /^docs\/|\/(administration|backups|class-lists|desk|jams|judge|teacher)\/|^apps\/web\/.*\/classes\//;

/** By the files that a PO entry names. */
export const halfFor = (references: string[]): keyof Catalogue['halves'] =>
  references.length > 0 && references.flatMap((line) => line.split(' ')).every((file) => STAFF_SOURCES.test(file))
    ? 'staff'
    : 'everyone';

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
  const halves: Record<keyof Catalogue['halves'], Record<string, string>> = { everyone: {}, staff: {} };
  const faults: string[] = [];
  for (const { msgid, msgctxt, msgstr, flags, obsolete, references } of items) {
    const [translation] = msgstr;
    if (!translation || flags.fuzzy || obsolete) continue;
    const fault = misfit(msgid, translation);
    if (fault) faults.push(`${fileName}.po: "${msgid}" stays English, because ${fault}.`);
    else halves[halfFor(references)][messageIdOf(msgid, msgctxt)] = translation;
  }
  const isModelTranslated = (headers as Record<string, string>)['X-Model-Translated'] === 'yes';
  return {
    tag,
    name: ownName(tag),
    isModelTranslated,
    translations: { ...halves.everyone, ...halves.staff },
    halves,
    faults,
  };
}

export const readCatalogues = (): Catalogue[] =>
  languageTags().map((name) => parseCatalogue(name, readFileSync(join(FOLDER, `${name}.po`), 'utf8')));

/** Writes the files that `filesOf` makes of each language, as JSON. */
export function writeCatalogues(
  folder: string,
  filesOf: (catalogue: Catalogue) => Record<string, Translations>,
): LanguageInfo[] {
  mkdirSync(folder, { recursive: true });
  return readCatalogues().map((catalogue) => {
    const { tag, name, isModelTranslated, faults } = catalogue;
    for (const fault of faults) console.error(fault);
    for (const [file, translations] of Object.entries(filesOf(catalogue))) {
      writeFileSync(join(folder, `${file}.json`), JSON.stringify(translations));
    }
    return { tag, name, isModelTranslated };
  });
}
