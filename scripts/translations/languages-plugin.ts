import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { writeCatalogues } from './catalogues.ts';

const MODULE = 'virtual:languages';
const FOLDER = normalizePath(resolve('.cache/translations'));
/** The home site's service worker knows the translations by how their names begin. */
const fileOf = (tag: string, half: string): string => `translation-${tag}-${half}`;

/** Gives the page a list of the languages, each with the addresses of its translations. */
export const languages: Plugin = {
  name: 'languages',
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  load(id) {
    if (id !== `\0${MODULE}`) return undefined;
    const offered = writeCatalogues(FOLDER, ({ tag, halves }) => ({
      [fileOf(tag, 'everyone')]: halves.everyone,
      [fileOf(tag, 'staff')]: halves.staff,
    }));
    const source = (tag: string, half: string): string =>
      JSON.stringify(`${FOLDER}/${fileOf(tag, half)}.json?url&no-inline`);
    const imports = offered.flatMap(({ tag }, index) => [
      `import everyone${index} from ${source(tag, 'everyone')};`,
      `import staff${index} from ${source(tag, 'staff')};`,
    ]);
    const entries = offered.map(
      (language, index) =>
        `{ ...${JSON.stringify(language)}, urls: { everyone: everyone${index}, staff: staff${index} } }`,
    );
    return `${imports.join('\n')}\nexport default [${entries.join(', ')}];`;
  },
};
