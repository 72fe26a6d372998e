import { completionKeymap } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { expect, test } from 'vitest';
import { shortcutOf, takesLetter } from './shortcuts.ts';

const pressed = (held, key, code) => ({
  key,
  code,
  ctrlKey: held.includes('Ctrl'),
  metaKey: held.includes('Cmd'),
  altKey: /Alt\b/.test(held),
  shiftKey: held.includes('Shift'),
  getModifierState: (name) => name === 'AltGraph' && held.includes('AltGr'),
});

test.each([
  ['Alt', 's', 'KeyS', 'stop'],
  ['Alt', 'ы', 'KeyS', 'stop'],
  ['Alt', 'm', 'Semicolon', 'tidy'],
  ['Alt+Shift', '/', 'Digit7', 'comment'],
  ['Ctrl+Shift', '.', 'Comma', 'stop'],
  ['Ctrl', 'ю', 'Period', 'stop'],
  ['Ctrl+Shift', 'Enter', 'Enter', 'practise'],
  ['Ctrl', 'r', 'KeyR', undefined],
  ['Alt', 'o', 'KeyS', undefined],
  ['Alt', 'ś', 'KeyS', undefined],
  ['AltGr', 'ś', 'KeyS', undefined],
  ['Ctrl+Alt', '/', 'KeyQ', undefined],
])('on a PC, %s with %s at %s is %s', (held, key, code, shortcut) => {
  expect(shortcutOf(pressed(held, key, code), false)).toBe(shortcut);
});

test.each([
  ['Cmd', 'Enter', 'Enter', 'run'],
  ['Cmd', '.', 'Period', 'stop'],
  ['Ctrl', 'r', 'KeyR', 'run'],
  ['Ctrl', '-', 'Minus', 'smaller'],
  ['Cmd', 'r', 'KeyR', undefined],
  ['Alt', 'ś', 'KeyS', undefined],
  ['Alt', 'ы', 'KeyS', undefined],
  ['Alt', '/', 'Digit7', undefined],
])('on a Mac, %s with %s at %s is %s', (held, key, code, shortcut) => {
  expect(shortcutOf(pressed(held, key, code), true)).toBe(shortcut);
});

test("CodeMirror's bindings on keys that type are found, and its arrows are not", () => {
  const found = (apple) =>
    [...defaultKeymap, ...completionKeymap]
      .filter((binding) => takesLetter(binding, apple))
      .map(({ key, mac }) => (apple && mac) || key);
  expect(found(true)).toEqual(['Shift-Alt-m', 'Alt-`', 'Alt-i']);
  expect(found(false)).toEqual(['Mod-Alt-\\']);
});
