import { chordNames, FUNCTIONS, fxNames, sampleNames, scaleNames, synthNames, type FunctionHelp } from '@tutti/lang';
import { INSTRUMENTS } from '@tutti/instruments';
import { format } from 'prettier';

const code = (words: readonly string[]): string => words.map((word) => `\`${word}\``).join(', ');
const symbols = (names: readonly string[]): string =>
  code(names.map((name) => (/^[a-z]\w*$/i.test(name) ? `:${name}` : `"${name}"`)));
const fileOf = (title: string): string => `${title.toLowerCase().replaceAll(' ', '-')}.md`;

/** Functions name arguments, `part:` and the like in plain text, where Markdown could misread an underscore. */
const prose = (text: string): string => text.replace(/:?\b[a-z]+(_[a-z]+)+[!?]?:?/g, '`$&`');

const section = ({ name, summary, example, args, opts }: FunctionHelp): string =>
  [
    `## \`${name}\``,
    prose(summary),
    args.length > 0 ? `Takes: ${code(args)}` : '',
    opts.length > 0 ? `Opts: ${code(opts.map((opt) => `${opt}:`))}` : '',
    `\`\`\`ruby\n${example}\n\`\`\``,
  ].join('\n\n');

function instrumentList(names: readonly string[], prefix: string): string {
  const optsOf = (name: string): string[] =>
    Object.keys(INSTRUMENTS.get(prefix + name)!.opts).filter((opt) => !opt.includes('_slide'));
  return names.map((name) => `- \`:${name}\`: ${optsOf(name).join(', ').replaceAll('_', '\\_')}`).join('\n');
}

const NAMES = 'Names';
const RING_METHODS =
  'tick look choose pick shuffle reverse rotate sort mirror reflect repeat stretch take take_last drop drop_last butlast scale ramp notes'.split(
    ' ',
  );

/** The text of each page of docs/reference, by file name. */
export async function referencePages(): Promise<Map<string, string>> {
  const groups = [...new Set(FUNCTIONS.map(({ group }) => group))];
  const members = (group: string): FunctionHelp[] => FUNCTIONS.filter((entry) => entry.group === group);
  const index = [
    '# Reference',
    "`npx tsx scripts/reference.ts` writes these pages from the functions' own entries, which the editor's help also uses.",
    [
      ...groups.map((group) => `- [${group}](${fileOf(group)}): ${code(members(group).map(({ name }) => name))}`),
      `- [${NAMES}](${fileOf(NAMES)}): synths, effects, samples, scales, chords and the methods of rings`,
    ].join('\n'),
  ];
  const names = [
    `# ${NAMES}`,
    '## Synths',
    'Most opts that `control` can change also have `_slide`, `_slide_shape` and `_slide_curve` forms.',
    instrumentList(synthNames, ''),
    '## Effects',
    instrumentList(fxNames, 'fx_'),
    ...Object.entries({ Samples: sampleNames, Scales: scaleNames, Chords: chordNames }).map(
      ([title, list]) => `## ${title}\n\n${symbols(list)}`,
    ),
    '## Methods of rings',
    `${code(RING_METHODS)}, and those of Ruby's \`Enumerable\`. Adding a number moves every item by it, and adding a list joins them.`,
  ];
  const pages: [string, string[]][] = [
    ['README.md', index],
    [fileOf(NAMES), names],
    ...groups.map((group): [string, string[]] => [fileOf(group), [`# ${group}`, ...members(group).map(section)]]),
  ];
  const tidy = async ([name, blocks]: [string, string[]]): Promise<[string, string]> => [
    name,
    await format(blocks.join('\n\n'), { parser: 'markdown' }),
  ];
  return new Map(await Promise.all(pages.map(tidy)));
}
