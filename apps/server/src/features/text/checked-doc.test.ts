import { FRONT, WORKSPACES, workspaceText } from '@tutti/protocol';
import * as encoding from 'lib0/encoding';
import * as prng from 'lib0/prng';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { CheckedDoc, Incomplete, TooSlow } from './checked-doc.ts';

const code = (doc) => doc.getText(workspaceText(0));

/** The update that a browser holding `stored` sends after doing something. */
function updateFrom(stored, change, client = 2) {
  const doc = new Y.Doc();
  for (const update of stored) Y.applyUpdate(doc, update);
  doc.clientID = client;
  let made;
  doc.on('update', (update) => (made = update));
  doc.transact(() => change(doc));
  return made;
}

const START = updateFrom([], (doc) => code(doc).insert(0, 'play 60\nsleep 1\n'), 1);
const stateOf = ({ doc }) => Buffer.from(Y.encodeStateAsUpdate(doc)).toString('hex');

test.each(
  Object.entries({
    'an embedded object': (doc) => code(doc).insertEmbed(2, { image: 'x' }),
    'a nested type': (doc) => code(doc).insertEmbed(2, new Y.Map()),
    formatting: (doc) => code(doc).format(0, 2, { bold: true }),
    'an attribute': (doc) => code(doc).setAttribute('a', 1),
    'a text that is no workspace': (doc) => doc.getText(workspaceText(WORKSPACES.length)).insert(0, 'x'),
    'another key': (doc) => doc.getMap(FRONT.map).set('other', 1),
    'a subdocument': (doc) => doc.getMap(FRONT.map).set(FRONT.key, new Y.Doc()),
  }),
)('an update with %s is refused whole, with the good edit beside it', (_, spoil) => {
  const checked = new CheckedDoc([START]);
  const before = stateOf(checked);
  const spoiled = updateFrom([START], (doc) => {
    code(doc).insert(0, '# ');
    spoil(doc);
  });
  expect(() => checked.merge(spoiled)).toThrow('A part holds only text.');
  expect(stateOf(checked)).toBe(before);
  expect(checked.merge(updateFrom([START], (doc) => code(doc).delete(0, 8))).losses).toEqual(new Map([[0, 8]]));
  expect(checked.workspace(0).toJSON()).toBe('sleep 1\n');
});

test('an update that builds on a missing one is not left waiting, to be played later under another name', () => {
  const first = updateFrom([START], (doc) => code(doc).insert(0, 'ab'));
  for (const change of [(doc) => code(doc).insert(1, 'x'), (doc) => code(doc).delete(0, 1)]) {
    const checked = new CheckedDoc([START]);
    expect(() => checked.merge(updateFrom([START, first], change, 3))).toThrow(Incomplete);
    checked.merge(first);
    expect(checked.workspace(0).toJSON()).toBe('abplay 60\nsleep 1\n');
  }
});

test('an update that would take minutes to merge is interrupted', () => {
  // Each of many clients puts a letter at the same place, and each must be ordered against all the others.
  const CLIENTS = 100_000;
  const update = encoding.encode((encoder) => {
    const numbers = (...values) => values.forEach((value) => encoding.writeVarUint(encoder, value));
    numbers(CLIENTS);
    for (let client = 10; client < 10 + CLIENTS; client++) {
      numbers(1, client, 0, 4, 1);
      encoding.writeVarString(encoder, workspaceText(0));
      encoding.writeVarString(encoder, 'x');
    }
    numbers(0);
  });
  const checked = new CheckedDoc([START]);
  expect(() => checked.merge(update)).toThrow(TooSlow);
  expect(checked.workspace(0).toJSON()).toBe('play 60\nsleep 1\n');
});

test('a mangled update changes nothing, or else is one that a browser can take and the server can load again', () => {
  const random = prng.create(7);
  // A forged position can put letters in another order after a reload, as their writer could have typed them.
  const letters = (text) => text.toJSON().split('').sort().join('');
  const outcomes = { taken: 0, refused: 0 };
  for (let round = 0; round < 60; round++) {
    const stored = [START];
    const checked = new CheckedDoc(stored);
    const browser = new Y.Doc();
    Y.applyUpdate(browser, START);
    for (let step = 0; step < 40; step++) {
      const edit = (doc) => {
        const text = code(doc);
        text.insert(prng.int32(random, 0, text.length), prng.word(random, 1, 5));
        text.delete(prng.int32(random, 0, text.length - 1), 1);
        if (prng.bool(random)) doc.getMap(FRONT.map).set(FRONT.key, prng.int32(random, 0, 4));
      };
      const bytes = [...updateFrom(stored, edit, 2 + step)];
      for (let blows = prng.int32(random, 0, 2); blows > 0; blows--) {
        const byte = prng.oneOf(random, [0, 1, 2, 127, 128, 255, prng.int32(random, 0, 255)]);
        bytes.splice(prng.int32(random, 0, bytes.length - 1), prng.int32(random, 0, 1), byte);
      }
      const before = letters(checked.workspace(0));
      let change;
      try {
        change = checked.merge(Uint8Array.from(bytes));
      } catch {
        outcomes.refused++;
      }
      if (!change) {
        expect(letters(checked.workspace(0))).toBe(before);
        continue;
      }
      outcomes.taken++;
      stored.push(change.update);
      Y.applyUpdate(browser, change.update);
      const text = letters(checked.workspace(0));
      expect([letters(code(browser)), code(browser).length]).toEqual([text, text.length]);
    }
    for (const reloaded of [stored, [Y.mergeUpdates(stored)], [Y.encodeStateAsUpdate(checked.doc)]])
      expect(letters(new CheckedDoc(reloaded).workspace(0))).toBe(letters(code(browser)));
  }
  expect(Math.min(outcomes.taken, outcomes.refused)).toBeGreaterThan(500);
});
