import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { WithNames } from './name.tsx';

const marked = (names, sentence) =>
  renderToStaticMarkup(createElement(WithNames, { names }, sentence)).replace(
    /<bdi translate="no">(.*?)<\/bdi>/g,
    '[$1]',
  );

test('names are marked where they stand as words, the longest first, whatever signs they hold', () => {
  expect(marked(['Sam', 'Sam 2', 'A. (J)', 'ليلى'], 'Same for Sam 2, Sam, A. (J) and ليلى.')).toBe(
    'Same for [Sam 2], [Sam], [A. (J)] and [ليلى].',
  );
  expect(marked([], 'Nobody is here.')).toBe('Nobody is here.');
});
