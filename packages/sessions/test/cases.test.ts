import { describe, expect, test } from 'vitest';
import { CUE_CASES, TIME_CASES } from './cases.ts';
import { brief, check, flagsOf, mended } from './harness.ts';
import { PAPER_CASES } from './papers.ts';

/** What an analysis says, in the form of each expectation. */
const SAID = {
  verdict: ({ verdict }) => verdict,
  length: ({ length }) => brief(length),
  actualLength: ({ actualLength }) => brief(actualLength),
  starts: ({ lines }, wanted) =>
    Object.fromEntries(lines.filter(({ line }) => line in wanted).map(({ line, start }) => [line, brief(start)])),
  periods: ({ threads }) => threads.map(({ period }) => brief(period)),
  globalType: ({ globalType }) => globalType,
  strictlyTypable: ({ strictlyTypable }) => strictlyTypable,
  flags: ({ diagnostics }, wanted) =>
    wanted.filter(([code, line]) => diagnostics.some((found) => found.code === code && (!line || found.line === line))),
  quiet: ({ diagnostics }) => diagnostics.every(({ severity }) => severity === 'info'),
  all: flagsOf,
  says: ({ diagnostics }, words) => (diagnostics[0].message.includes(words) ? words : diagnostics[0].message),
  fixed: ({ diagnostics }, _, source) => mended(source, diagnostics.find(({ fix }) => fix).fix),
};

describe.each([
  ['the papers', PAPER_CASES],
  ['time', TIME_CASES],
  ['cues', CUE_CASES],
])('%s', (_, cases) => {
  test.each(cases)('$title', ({ title: _title, source, rule, ...wanted }) => {
    const analysis = check(source, { syncRule: rule });
    expect(
      Object.fromEntries(Object.entries(wanted).map(([key, value]) => [key, SAID[key](analysis, value, source)])),
    ).toEqual(wanted);
  });
});
