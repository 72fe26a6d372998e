import { ENGLISH, Translator } from '@tutti/words';
import { build } from 'esbuild';
import type { Plugin } from 'vite';
import { TOO_OLD_WORDS } from '../apps/web/src/start/too-old-words.ts';
import { readCatalogues } from './translations/catalogues.ts';

function tooOldInEachLanguage(): Record<string, string[]> {
  const wordsBy = (translator: Translator): string[] => TOO_OLD_WORDS.map((words) => translator.say(words));
  const translated = readCatalogues().map(
    ({ tag, translations }) => [tag, wordsBy(new Translator(tag, translations))] as const,
  );
  return { en: wordsBy(ENGLISH), ...Object.fromEntries(translated) };
}

/** Puts the check for old browsers in every page, as a script of its own that they can read. */
export function browserCheck(): Plugin {
  let reference = '';
  let fileName = '';
  return {
    name: 'browser-check',
    apply: 'build',
    async buildStart() {
      const { outputFiles } = await build({
        entryPoints: ['apps/web/src/start/browser-check.ts'],
        define: { TOO_OLD: JSON.stringify(tooOldInEachLanguage()) },
        charset: 'utf8',
        bundle: true,
        minify: true,
        write: false,
        target: 'es2015',
      });
      reference = this.emitFile({ type: 'asset', name: 'browser-check.js', source: outputFiles[0]!.contents });
    },
    renderStart() {
      fileName = this.getFileName(reference);
    },
    transformIndexHtml: (_html, { path }) => [
      // The server gives index.html for every path, and any other page lies beside its assets.
      { tag: 'script', attrs: { src: `${path === '/index.html' ? '' : '.'}/${fileName}` }, injectTo: 'body' },
    ],
  };
}
