// Makes children's slips in the lessons' and the help's code, one at a time, and looks at what the editor says.
import { checkProgram, FUNCTIONS } from '@tutti/lang';
import { expect, test } from 'vitest';
import { applyFix } from '../../lang/src/mistakes/finding.ts';
import { parser } from '../../lang/src/room/test/harness.ts';
import { LESSONS } from './index.ts';

const SLIPS: [RegExp, string][] = [
  [/ do\b/g, ''],
  [/\bend\b/g, ''],
  [/\bend\b/g, 'ned'],
  [/\bend\b/g, 'end\nend'],
  [/, /g, ' '],
  [/, /g, '. '],
  [/, (?=\w+: )/g, '\n'],
  [/ :(?=[a-z])/g, ' '],
  [/ :(?=[a-z])/g, ': '],
  [/ :(?=[a-z])/g, ' ;'],
  [/(?<=\w): /g, ' '],
  [/(?<=\w): /g, ' = '],
  [/(?<=[a-z])_(?=[a-z])/g, ' '],
  [/(?<=[a-z])_(?=[a-z])/g, '-'],
  [/(?<=[a-z]) (?=\d)/g, ''],
  [/(?<=\d)\.(?=\d)/g, ','],
  [/\b0\./g, '.'],
  [/\.(?=times)/g, ' '],
  [/[)\]]/g, ''],
  [/[([]/g, ' '],
  [/"/g, ''],
  [/"/g, '\u201d'],
  [/(?<=\d)\n *(?=play|sleep|sample)/g, ' '],
  [/^# /gm, ''],
  [/\bplay\b/g, 'Play'],
  [/\bsleep\b/g, 'slep'],
];

const check = (text: string) => checkProgram(parser, text);
const faultsOf = (text: string) => check(text).diagnostics.filter(({ severity }) => severity !== 'info');

const programs = [...LESSONS.map(({ code }) => code), ...FUNCTIONS.map(({ example }) => example)].filter(
  (text) => faultsOf(text).length === 0,
);
/** Each kind of slip once in each program that has a place for it. */
const slips = programs.flatMap((text, n) =>
  SLIPS.flatMap(([pattern, insert]) => {
    const places = [...text.matchAll(pattern)];
    const place = places[n % places.length];
    return place ? [applyFix(text, { from: place.index, to: place.index + place[0].length, insert })] : [];
  }),
);

/** A text that parses is better than one that does not, and then one with fewer faults or a later first fault. */
function isBetter(before: string, after: string): boolean {
  const [was, is] = [faultsOf(before), faultsOf(after)];
  const [parsed, parses] = [check(before).tree !== undefined, check(after).tree !== undefined];
  if (parsed !== parses) return parses;
  return (
    is.length < was.length || (is.length === was.length && after.length - is[0]!.from < before.length - was[0]!.from)
  );
}

test('a fix always leaves the text better', () => {
  const worse = slips.flatMap((text) => {
    const fix = faultsOf(text)[0]?.fix;
    return fix && !isBetter(text, applyFix(text, fix)) ? [[text, applyFix(text, fix)]] : [];
  });
  expect(worse).toEqual([]);
}, 60_000);

test('few slips get only the words of last resort', () => {
  const vague = slips.filter((text) => /did not expect|seems to stop/.test(faultsOf(text)[0]?.message ?? ''));
  expect(slips.length).toBeGreaterThan(1500);
  expect(vague.length / slips.length).toBeLessThan(0.01);
}, 60_000);
