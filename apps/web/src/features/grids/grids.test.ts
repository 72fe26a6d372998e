import { EditorState } from '@codemirror/state';
import { trace } from '@tutti/lang';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { loadParser } from '../../../../server/src/base/installation/prism.ts';
import { resizeList } from './code-lines.ts';
import { addRow, drumLoopsIn, isOn, newDrumLoop, removeRow, resizeDrums, toggleStep } from './drum-code.ts';
import { foldIntoTwin } from './first-loop.ts';
import { settleStep, stepKey } from './settle.ts';
import { lowestRow, newTune, noteAt, rowsFrom, toggleNote, tunesIn } from './tune-code.ts';

const parser = await loadParser();
const edited = (doc, changes) => EditorState.create({ doc }).update({ changes }).newDoc.toString();
const picture = (text) =>
  drumLoopsIn(text)[0].rows.map(({ steps }) => steps.map((step) => (isOn(step) ? 'x' : '-')).join(''));
const heard = (source, seconds = 2) =>
  [...trace({ parser, parts: [{ id: 'a', source }], seconds })]
    .flat()
    .map(({ t, kind, name, opts }) => `${t} ${kind === 'sample' ? name : opts.note}`);

const DRUMS = edited('', newDrumLoop('', { row: 0, step: 0 }));
const TUNE = edited('', newTune('', { note: 64, step: 1 }));

test('the first tap writes a short loop that plays it', () => {
  expect(DRUMS).toBe(`live_loop :drums do
  8.times do |step|
    sample :bd_haus if bools(1, 0, 0, 0, 0, 0, 0, 0)[step]
    sample :sn_dolf if bools(0, 0, 0, 0, 0, 0, 0, 0)[step]
    sample :hat_bdu if bools(0, 0, 0, 0, 0, 0, 0, 0)[step]
    sleep 0.25
  end
end
`);
  expect(heard(DRUMS, 4)).toEqual(['0 bd_haus', '2 bd_haus']);
  expect(TUNE).toContain('play_pattern_timed [:r, :e4, :r, :r, :r, :r, :r, :r], 0.25');
  expect(heard(TUNE, 4)).toEqual(['0.25 64', '2.25 64']);
});

test('a new loop goes below what is there, under a name of its own', () => {
  const text = 'live_loop :drums do\n  sleep 1\nend';
  expect(edited(text, newDrumLoop(text))).toMatch(/^live_loop :drums do\n {2}sleep 1\nend\n\nlive_loop :drums2 do/);
});

test('rows come and go, and the loop grows and shrinks, without disturbing the others', () => {
  let text = edited(DRUMS, addRow(drumLoopsIn(DRUMS)[0], 'perc_snap'));
  text = edited(text, toggleStep(drumLoopsIn(text)[0].rows[3].steps[6]));
  text = edited(text, removeRow(drumLoopsIn(text)[0].rows[1]));
  const longer = edited(text, resizeDrums(drumLoopsIn(text)[0], 2));
  expect(picture(longer)).toEqual(['x-------x-------', '----------------', '------x-------x-']);
  expect(longer).toContain('16.times');
  expect(heard(longer, 4)).toEqual(heard(text, 4));
  expect(edited(longer, resizeDrums(drumLoopsIn(longer)[0], 0.5))).toBe(text);
  expect(heard(edited(TUNE, resizeList(tunesIn(TUNE)[0].steps, 2)), 4)).toEqual(heard(TUNE, 4));
});

test.each([
  ['sample :bd_tek, amp: 2, rate: rrand(1, 2) if bools(1,0,true,false).tick # four', ['x-x-']],
  ['sample :bd_tek if (bools 0, 1).look\nslep', ['-x']],
  ['sample(:bd_tek) if bools(1)[i]\n# sample :sn_dub if bools(1)[i]', ['x']],
])('it follows drums written by hand: %s', (text, rows) => expect(picture(text)).toEqual(rows));

test.each([
  ['play_pattern_timed [60, 62, :r, nil, 100], 0.5, amp: 2', [60, 62, undefined, undefined, 100], 0.5],
  ['play_pattern_timed([:C4, :Eb4, :fs], 1.0/4)', [60, 63, 66], 0.25],
  ['play_pattern (ring :e2, :rest)', [40, undefined], 1],
])('it follows a tune written by hand: %s', (text, notes, beats) => {
  const [tune] = tunesIn(text);
  expect([tune.steps.map(noteAt), tune.stepBeats]).toEqual([notes, beats]);
  expect(rowsFrom(lowestRow(tune), notes.filter(Boolean))).toEqual(expect.arrayContaining(notes.filter(Boolean)));
});

test('a new note is written as the others are, and code that a grid cannot draw is left alone', () => {
  const tap = (text) => edited(text, toggleNote(tunesIn(text)[0], tunesIn(text)[0].steps[1], 63));
  expect([tap('play_pattern [60, :r]'), tap('play_pattern [:C4, :D4]')]).toEqual([
    'play_pattern [60, 63]',
    'play_pattern [:C4, :Eb4]',
  ]);
  expect(tunesIn('play_pattern_timed [n, 60 + 1], 1\nplay_pattern scale(:c4, :major)')).toEqual([]);
  expect(drumLoopsIn('sample :bd_haus if bools(a, 1)[step]')).toEqual([]);
});

test('two loops that were begun at the same moment fold into one, with the taps of both', () => {
  const fold = (first, second) =>
    edited(first + second, foldIntoTwin(first + second, { from: first.length, to: (first + second).length }));
  const drums = fold(DRUMS, newDrumLoop('', { row: 1, step: 2 }).insert);
  expect([picture(drums), drums.length]).toEqual([['x-------', '--x-----', '--------'], DRUMS.length]);
  expect(fold(TUNE, newTune('', { note: 60, step: 0 }).insert)).toBe(TUNE.replace('[:r', '[:c4'));
  expect(fold(DRUMS, TUNE)).toBe(DRUMS + TUNE);
});

test('whatever two pupils tap while apart, they agree on tidy code that has both their steps', async () => {
  const tap = fc.record({ row: fc.nat(3), step: fc.nat(7), note: fc.constantFrom(60, 62, 72) });
  let clashes = 0;
  const law = fc.asyncProperty(fc.array(tap), fc.array(tap), async (...taps) => {
    const docs = [new Y.Doc(), new Y.Doc()];
    docs.forEach((doc, index) => (doc.clientID = index + 1));
    const exchange = async () => {
      const updates = docs.map((doc) => Y.encodeStateAsUpdate(doc));
      docs.forEach((doc, index) => Y.applyUpdate(doc, updates[1 - index]));
      await Promise.resolve();
    };
    const steps = (doc) => {
      const text = doc.getText().toJSON();
      return [...drumLoopsIn(text)[0].rows.map((row) => row.steps), tunesIn(text)[0].steps].map((row) =>
        row.map(({ code }) => code),
      );
    };
    docs[0].getText().insert(0, DRUMS + TUNE);
    await exchange();
    docs.forEach((doc, pupil) => {
      const text = doc.getText();
      for (const { row, step, note } of taps[pupil]) {
        const [[loop], [tune]] = [drumLoopsIn(text.toJSON()), tunesIn(text.toJSON())];
        const { from, to, insert } =
          row === 3 ? toggleNote(tune, tune.steps[step], note) : toggleStep(loop.rows[row].steps[step]);
        text.delete(from, to - from);
        text.insert(from, insert);
        settleStep(text, row === 3 ? stepKey('tune', 0, step) : stepKey('drums', 0, row, step));
      }
    });
    const apart = docs.map(steps);
    await exchange();
    await exchange();

    expect(docs[0].getText().toJSON()).toBe(docs[1].getText().toJSON());
    steps(docs[0]).forEach((codes, row) => {
      expect(codes).toHaveLength(8);
      codes.forEach((code, step) => {
        const tappers = [0, 1].filter((pupil) => taps[pupil].some((made) => made.row === row && made.step === step));
        if (tappers.length === 2) clashes++;
        expect((tappers.length > 0 ? tappers : [0]).map((pupil) => apart[pupil][row][step])).toContain(code);
      });
    });
  });
  await fc.assert(law, { seed: 1, numRuns: 200 });
  expect(clashes).toBeGreaterThan(50);
});
