// Uses Tutti in any language, by the English of its controls.
import { readFileSync } from 'node:fs';
import { TYPE } from '@formatjs/icu-messageformat-parser';
import { printAST } from '@formatjs/icu-messageformat-parser/printer.js';
import { messageIdOf, Translator } from '@tutti/words';
import PO from 'pofile';
import { halfFor, readCatalogues } from '../../scripts/translations/catalogues.ts';
import { parseMessage } from '../../scripts/translations/message-shape.ts';

const MESSAGES = PO.parse(readFileSync('translations/messages.pot', 'utf8')).items;
const ACCENTED = [...'åƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ'];
const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Each word is 40% longer, counting its space, and has no plain letter left. */
const lengthened = (text) =>
  text.replace(/\]\([^)]*\)|[a-z]+/gi, (word) => {
    if (word.startsWith(']')) return word;
    const accented = [...word].map((letter) => ACCENTED[PLAIN.indexOf(letter)]).join('');
    return accented + 'ø'.repeat(Math.ceil(0.4 * word.length));
  });

function lengthen(elements) {
  for (const element of elements) {
    if (element.type === TYPE.literal) element.value = lengthened(element.value);
    if (element.children) lengthen(element.children);
    for (const { value } of Object.values(element.options ?? {})) lengthen(value);
  }
  return elements;
}

export const pseudoTranslations = (half) =>
  Object.fromEntries(
    MESSAGES.filter(({ references }) => halfFor(references) === half).map(({ msgid, msgctxt }) => [
      messageIdOf(msgid, msgctxt),
      /\{|<\//.test(msgid) ? printAST(lengthen(parseMessage(msgid))) : lengthened(msgid),
    ]),
  );

export const translationsOf = (tag) => readCatalogues().find((catalogue) => catalogue.tag === tag)?.translations;

/** Gives a function from English to a pattern for how a control's name begins in the language. */
export function namesIn(tag, translations = translationsOf(tag)) {
  const translator = new Translator(tag, translations);
  return (english, values?) => {
    const contexts = MESSAGES.filter(({ msgid }) => msgid === english).map(({ msgctxt }) => msgctxt ?? undefined);
    if (contexts.length === 0) throw new Error(`"${english}" is not a message.`);
    const names = contexts.map((context) => translator.text(english, values, context));
    return new RegExp(
      `^\\s*(${names.map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|')})[\\s\\d]*$`,
    );
  };
}

/** In the page: the words that are in plain letters though they are no name or code, and those that are cut off. */
export function findTextFaults(allowed) {
  const faults = [];
  const known = new Set(allowed.map((word) => word.toLowerCase()));
  const isBare = (text) =>
    text
      .replace(/\b\w{4}-\w{4}\b|http\S+/g, '')
      .match(/[\p{L}_]+/gu)
      ?.some((word) => /^[a-z]{2,}$/i.test(word) && !known.has(word.toLowerCase()));
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  for (const element of scope.querySelectorAll('*')) {
    const isShown = (element.closest('select') ?? element).checkVisibility();
    if (!isShown || element.closest('style, script, noscript')) continue;
    const own = [...element.childNodes].filter((node) => node instanceof Text && node.data.trim());
    if (!element.closest('[translate="no"], code, kbd, textarea')) {
      const labels = ['aria-label', 'title', 'placeholder', 'alt'].map((name) => element.getAttribute(name) ?? '');
      for (const text of [...own.map(({ data }) => data), ...labels]) if (isBare(text)) faults.push(`bare: ${text}`);
    }
    for (const text of own.filter(({ data }) => data.includes('ø'))) {
      const range = document.createRange();
      range.selectNode(text);
      const { left, right, bottom, width } = range.getBoundingClientRect();
      for (let box = element; box && width > 0; box = box.parentElement) {
        const { overflowX, overflowY } = getComputedStyle(box);
        const edge = box.getBoundingClientRect();
        // What scrolls can be reached, and what is a pixel wide is for screen readers.
        if (/auto|scroll/.test(overflowX) || edge.width <= 1) break;
        const holdsItIn = /hidden|clip/.test(overflowX + overflowY) || box.matches('button, .button, html');
        const isOutside =
          left < edge.left - 1 || right > edge.right + 1 || (!box.matches('html') && bottom > edge.bottom + 3);
        if (holdsItIn && isOutside) faults.push(`clipped by ${box.localName}.${box.className}: ${text.data}`);
      }
    }
  }
  if (scope.matches('dialog') && scope.scrollWidth > scope.clientWidth) faults.push('the dialog scrolls sideways');
  if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
  return [...new Set(faults)];
}
