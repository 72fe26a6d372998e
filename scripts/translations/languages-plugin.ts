import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { writeCatalogues } from './catalogues.ts';

const MODULE = 'virtual:languages';
const FOLDER = normalizePath(resolve('.cache/translations'));
/** The home site's service worker knows the translations by this. */
const PREFIX = 'translation-';

/** Gives the page a list of the languages, each with the address of its translations. */
export const languages: Plugin = {
  name: 'languages',
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  load(id) {
    if (id !== `\0${MODULE}`) return undefined;
    const offered = writeCatalogues(FOLDER, PREFIX);
    const imports = offered.map(
      ({ tag }, index) => `import url${index} from ${JSON.stringify(`${FOLDER}/${PREFIX}${tag}.json?url&no-inline`)};`,
    );
    const entries = offered.map((language, index) => `{ ...${JSON.stringify(language)}, url: url${index} }`);
    return `${imports.join('\n')}\nexport default [${entries.join(', ')}];`;
  },
};
