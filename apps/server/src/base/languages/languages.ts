import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bestLanguage, ENGLISH, Translator, type LanguageInfo, type Translations } from '@tutti/words';
import { unlessGone } from '../files/disk.ts';
import { SERVER_FOLDER } from '../installation/paths.ts';

const ENGLISH_TAG = 'en';

/** The translations that the build has written. Each is read when it is first needed. */
export class Languages {
  private listing: Promise<string[]> | undefined;
  private readonly translators = new Map<string, Translator>([[ENGLISH_TAG, ENGLISH]]);

  constructor(private readonly folder = SERVER_FOLDER) {}

  /** English first. */
  tags(): Promise<string[]> {
    this.listing ??= this.read<LanguageInfo[]>('languages.json').then(
      (languages = []) => [...new Set([ENGLISH_TAG, ...languages.map(({ tag }) => tag)])],
      (error: unknown) => {
        this.listing = undefined;
        throw error;
      },
    );
    return this.listing;
  }

  /** For the first of the wanted languages that Tutti has, if there is one. */
  async translatorFor(wanted: readonly string[]): Promise<Translator | undefined> {
    const tag = wanted.length > 0 ? bestLanguage(wanted, await this.tags()) : undefined;
    if (tag === undefined) return undefined;
    if (!this.translators.has(tag))
      this.translators.set(tag, new Translator(tag, await this.read<Translations>(join('languages', `${tag}.json`))));
    return this.translators.get(tag);
  }

  private async read<Content>(path: string): Promise<Content | undefined> {
    const text = await readFile(join(this.folder, path), 'utf8').catch(unlessGone);
    return text ? (JSON.parse(text) as Content) : undefined;
  }
}
