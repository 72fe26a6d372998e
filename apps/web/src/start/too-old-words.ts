import { msg } from '@tutti/words';
import oldest from '../../oldest-browsers.json' with { type: 'json' };

/** A heading and its paragraphs. The build words them in each language for `browser-check.ts`. */
export const TOO_OLD_WORDS = [
  msg('This browser is too old for Tutti'),
  msg(
    'Tutti needs Chrome or Edge {chrome}, Firefox {firefox}, Safari {safari} (on an iPad, iPadOS {safari}), or anything newer.',
    {
      chrome: oldest.chrome,
      firefox: oldest.firefox,
      safari: oldest.safari,
    },
  ),
  msg('Ask your teacher to have it updated, or try another browser or computer.'),
];
