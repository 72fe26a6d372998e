import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { messageIdOf } from '@tutti/words';
import PO from 'pofile';
import { expect, test } from 'vitest';
import { GUIDES } from '../scripts/build-targets.js';
import { parseCatalogue, readCatalogues } from '../scripts/translations/catalogues.ts';
import { messagesIn } from '../scripts/translations/extractor.ts';
import { valueNames } from '../scripts/translations/message-shape.ts';

/** Any other language may be partly translated. */
const WHOLE = ['ar', 'de', 'es', 'fr', 'pt'];

const sourceFiles = ['apps', 'packages']
  .flatMap((top) => readdirSync(top).map((name) => `${top}/${name}/src`))
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((file) => /\.tsx?$/.test(file) && !/\.test\.ts$|[\\/]test[\\/]/.test(file));
const messages = [...sourceFiles, ...GUIDES].flatMap((file) =>
  messagesIn(file, readFileSync(file, 'utf8')).map((message) => ({ ...message, file })),
);
const keyOf = (message, context) => `${context ?? ''}|${message}`;
const keys = new Set(messages.map(({ message, context }) => keyOf(message, context)));
const catalogues = readCatalogues();

test('the template holds the messages of the source, and no others (npm run extract)', () => {
  const { items } = PO.parse(readFileSync('translations/messages.pot', 'utf8'));
  const extracted = new Set(items.map(({ msgid, msgctxt }) => keyOf(msgid, msgctxt)));
  expect(keys.size).toBeGreaterThan(2000);
  expect([...keys].filter((key) => !extracted.has(key))).toEqual([]);
  expect([...extracted].filter((key) => !keys.has(key))).toEqual([]);
});

test('no two messages have one id', () => {
  expect(new Set(messages.map(({ message, context }) => messageIdOf(message, context))).size).toBe(keys.size);
});

test('each message is given all its values', () => {
  const lacking = messages.filter(
    ({ message, given }) => given && valueNames(message).some((name) => !given.includes(name)),
  );
  expect(lacking).toEqual([]);
});

test('each translation has the values of its English', () => {
  expect(catalogues.flatMap(({ faults }) => faults)).toEqual([]);
});

test.each(WHOLE)('%s is whole, and has its glossary', (tag) => {
  const { translations } = catalogues.find((catalogue) => catalogue.tag === tag);
  const missing = messages.filter(({ message, context }) => !translations[messageIdOf(message, context)]);
  expect(missing.map(({ message }) => message)).toEqual([]);
  expect(existsSync(`translations/glossaries/${tag}.md`)).toBe(true);
});

test('a message that is put together as the code runs cannot be extracted', () => {
  expect(() => messagesIn('page.ts', "import { msg } from '@tutti/words'; msg('Hello ' + name)")).toThrow('page.ts:1');
});

test('one PO file is a language, of which only the sound translations are used', () => {
  const entries = [
    'msgid ""\nmsgstr "Language: nl_BE\\n"',
    'msgid "Run"\nmsgstr "Speel"',
    'msgid "Stop"\nmsgstr ""',
    '#, fuzzy\nmsgid "Help"\nmsgstr "Hulp?"',
    'msgid "Hello, {name}"\nmsgstr "Hallo, {naam}"',
    'msgid "Press <b>Run</b>"\nmsgstr "Druk op Speel"',
    'msgid "{count, plural, other {# notes}}"\nmsgstr "{count, plural, one {# noot}"',
  ];
  const catalogue = parseCatalogue('nl_BE', `\ufeff${entries.join('\n\n').replaceAll('\n', '\r\n')}`);
  expect(catalogue).toMatchObject({ tag: 'nl-BE', isModelTranslated: false });
  expect(catalogue.translations).toEqual({ [messageIdOf('Run')]: 'Speel' });
  expect(catalogue.faults).toEqual([/naam/, /<b>/, /not a valid/].map((cause) => expect.stringMatching(cause)));
  expect(() => parseCatalogue('My Dutch', '')).toThrow('must be named for its language');
});
