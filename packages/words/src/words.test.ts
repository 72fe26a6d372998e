import { expect, test } from 'vitest';
import {
  bestLanguage,
  either,
  ENGLISH,
  messageFor,
  messageIdOf,
  msg,
  phrase,
  sentences,
  Translator,
  WordedError,
  wordingOf,
} from './index.ts';

const translator = (locale, pairs) =>
  new Translator(
    locale,
    Object.fromEntries(Object.entries(pairs).map(([english, own]) => [messageIdOf(english), own])),
  );

const LASTS = '{who} lasts {beats, plural, one {# beat} other {# beats}}.';
const french = translator('fr', {
  [LASTS]: '{who} dure {beats, plural, one {# temps} other {# temps}}.',
  'the loop {name}': 'la boucle {name}',
  'Try {names}.': 'Essaie {names}.',
  '{earlier} {later}': '{earlier} {later}',
  'Stop.': 'Arrête.',
  'At most {most, number}.': 'Au plus {most, number}.',
  'Press <b>Run</b>, {name}.': '{name}, appuie sur <b>Lancer</b>.',
});
const lasts = msg(LASTS, { who: msg('the loop {name}', { name: ':drums' }), beats: 1.5 });

test('a message is English, and is worded again for its reader after it has travelled', () => {
  expect(lasts.message).toBe('the loop :drums lasts 1.5 beats.');
  expect(french.say(JSON.parse(JSON.stringify(lasts)))).toBe('la boucle :drums dure 1,5 temps.');
  expect(french.say(new WordedError(lasts))).toBe(french.say(lasts));
  expect(wordingOf(new WordedError(lasts))).toEqual(lasts);
});

test('lists and times are written in the language', () => {
  const deadline = { time: Date.UTC(2027, 2, 28, 16), timeZone: 'Europe/Paris' };
  expect(french.say(msg('Try {names}.', { names: deadline }))).toMatch(/28 mars 2027.*18:00:00/);
  expect(french.say(msg('Try {names}.', { names: ['a', 'b', 'c'] }))).toBe('Essaie a, b et c.');
  expect(french.say(msg('Try {names}.', { names: either(['a', 'b']) }))).toBe('Essaie a ou b.');
});

test.each([
  ['has no translation', msg('New {thing}.', { thing: 'x' }), 'New x.'],
  ['was stored with only its English', { message: 'the loop :a lasts 2 beats.' }, 'the loop :a lasts 2 beats.'],
  ['lacks its values', { ...lasts, values: {} }, lasts.message],
  ['has values of the wrong kind', { ...lasts, values: { who: null, beats: {} } }, lasts.message],
  ['names a property of every object', { message: 'Hello', messageId: 'constructor' }, 'Hello'],
])('a message that %s stays English', (_why, words, shown) => {
  expect(french.say(words)).toBe(shown);
});

test('of several sentences, only one without a translation stays English', () => {
  expect(french.say(sentences(msg('Stop.'), false, msg('Wait.')))).toBe('Arrête. Wait.');
});

test('a phrase is found by its English', () => {
  expect(french.say(phrase('Stop.'))).toBe('Arrête.');
  expect(french.say(messageFor(phrase('At most {most, number}.', { most: 2.5 })))).toBe('Au plus 2,5.');
});

test("a pupil's text is only text, whatever signs it holds", () => {
  const name = "{beats} <b>#</b> '' \\u0041";
  expect(french.say(msg('the loop {name}', { name }))).toBe(`la boucle ${name}`);
  const parts = french.parts('Press <b>Run</b>, {name}.', { name, b: (inner) => ({ bold: inner }) });
  expect(parts).toEqual([`${name}, appuie sur `, { bold: ['Lancer'] }, '.']);
});

test('one word with two meanings has two translations', () => {
  const german = new Translator('de', { [messageIdOf('Bar', 'of music')]: 'Takt' });
  expect([german.text('Bar', undefined, 'of music'), german.text('Bar')]).toEqual(['Takt', 'Bar']);
});

test.each([
  ['أضف :drums هنا.', 'أضف ‹:drums› هنا.'],
  ['اكتب sleep -1.', 'اكتب ‹sleep -1›.'],
  ['اكتب chord(:c4, :major)، ثم amp: هنا', 'اكتب ‹chord(:c4, :major)›، ثم ‹amp:› هنا'],
  ['مرحبًا Ana. Ben هنا', 'مرحبًا Ana. Ben هنا'],
  ['السطر 3: خطأ (:a مثلًا)', 'السطر 3: خطأ (‹:a› مثلًا)'],
  ['اكتب `play 60` الآن', 'اكتب ‹`play 60`› الآن'],
])('right to left, the code in %s keeps its own direction', (sentence, marked) => {
  const shown = translator('ar', { x: sentence }).text('x');
  expect(shown.replaceAll('\u2066', '‹').replaceAll('\u2069', '›')).toBe(marked);
});

test("a value's own punctuation stays with it", () => {
  expect(french.say(msg('Try {names}.', { names: '8 janv.' }))).toBe('Essaie 8 janv.');
  expect(translator('ar', { '{title}': 'افتح {title}' }).text('{title}', { title: 'Oh!' })).toBe(
    'افتح \u2068Oh!\u2069',
  );
});

test('left to right, only a right-to-left name is set apart', () => {
  expect(ENGLISH.text('{a}, {b}', { a: 'ليلى', b: 'Ana' })).toBe('\u2068ليلى\u2069, Ana');
});

test.each([
  [['pt-PT', 'en'], 'pt'],
  [['PT-br'], 'pt-BR'],
  [['nl', '', 'fr-CA', 'en'], 'fr'],
  [['en-US', 'fr'], 'en'],
  [['nl'], undefined],
])('%j is best served by %s', (wanted, best) => {
  expect(bestLanguage(wanted, ['en', 'fr', 'pt-BR', 'pt'])).toBe(best);
});
