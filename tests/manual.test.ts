import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const pages = ['.', 'docs'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

const found = (page, pattern) => Array.from(readFileSync(page, 'utf8').matchAll(pattern), ([, text]) => text);

const anchorsOf = (page) =>
  found(page, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(pages)('every link and source path in %s leads somewhere', (page) => {
  const links = found(page, /\]\((?!https?:)([^)\s]+)\)/g);
  const paths = found(page, /`((?:apps|packages|tests|bench|scripts)\/[\w./-]+)`/g);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
