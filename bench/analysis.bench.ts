// What the analysis costs in processor time: one piece against its parse, and a room against its parts one by one.
import { readFileSync } from 'node:fs';
import type * as Lang from '@tutti/lang';
import type * as Sessions from '@tutti/sessions';
import { build } from 'esbuild';
import { quantile, report } from './report.ts';

const ROUNDS = 15;
const PARTS = 30;

/** The median milliseconds of each job. They take turns, so that a busy machine is as hard on all of them. */
function measure(jobs: (() => unknown)[], repeats: number): number[] {
  const times = jobs.map((): number[] => []);
  for (let round = -ROUNDS; round < ROUNDS; round++) {
    jobs.forEach((job, index) => {
      const start = process.cpuUsage();
      for (let repeat = 0; repeat < repeats; repeat++) job();
      const { user, system } = process.cpuUsage(start);
      if (round >= 0) times[index]!.push((user + system) / 1000 / repeats);
    });
  }
  return times.map((all) => quantile(all, 0.5));
}

/** One drummer leads. The others follow the drummer, the room's bars or their neighbour. */
function partOf(pupil: string, index: number): string {
  const leader = [':pulse', ':bar', `:hand${index - 1}`][index % 3]!;
  const own =
    index === 0
      ? 'live_loop :pulse do\n  sleep 4\nend'
      : `live_loop :hand${index} do\n  sync ${leader}\n  play 60\n  sleep 2\nend`;
  return `${own}\n${pupil}`;
}

function renamed(piece: string, copy: number): string {
  const names = [...piece.matchAll(/\b(?:live_loop|define|cue|set) :(\w+)/g)].map(([, name]) => name);
  return piece.replace(new RegExp(`(?<![.\\w])(${names.join('|')})\\b(?!:)`, 'g'), `$1_${copy}`);
}

/** The packages as they ship. Under tsx, every closure also pays for being given a name. */
async function bundled(): Promise<typeof Lang & typeof Sessions> {
  const contents = "export * from '@tutti/lang'; export * from '@tutti/sessions';";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const url = `data:text/javascript;base64,${Buffer.from(outputFiles[0]!.contents).toString('base64')}`;
  return (await import(url)) as typeof Lang & typeof Sessions;
}

const looping = (body: string): string => `in_thread { loop { ${body} } }\n`;

/** Each uses up another budget. */
const HOSTILE = {
  'loops in loops': `${'1000.times do\n'.repeat(12)}cue :a\nsleep rand\n${'end\n'.repeat(12)}sync :a`,
  'many choices':
    looping('sleep [1, 2, 3.1].choose; cue :a if one_in(2); sync :b if one_in(2); '.repeat(200)).repeat(2) +
    looping('sync :a; cue :b'),
  'a ring of 500 threads': `500.times { |i| ${looping('sync "a#{i}"; sleep 1; cue "a#{(i + 1) % 500}"')} }`,
};

export async function run(): Promise<void> {
  const { analyse, analyseRoom, checkProgram, createParser, outline } = await bundled();
  const parser = createParser(await WebAssembly.compile(readFileSync('node_modules/@ruby/prism/src/prism.wasm')));
  const piece = readFileSync('bench/workloads/piece.rb', 'utf8');
  const [whole = NaN, parse = NaN, checked = NaN] = measure(
    [() => analyse(parser, piece), () => parser.parse(piece), () => checkProgram(parser, piece)],
    20,
  );
  const title = `piece.rb, 200 lines, verdict ${analyse(parser, piece).verdict}`;
  report(
    title,
    'ms',
    { label: 'parse, mistakes and analysis', value: whole },
    { label: 'parse', value: parse },
    'at most 7',
  );
  report('the same, of which', 'ms', { label: 'parse and mistakes', value: checked }, { label: 'parse', value: parse });

  // Each copy has loops and functions of its own, as a longer piece would.
  const copies = Array.from({ length: 10 }, (_, copy) => renamed(piece, copy)).join('\n');
  const [longer = NaN, once = NaN] = measure([() => analyse(parser, copies), () => analyse(parser, piece)], 4);
  report(
    `ten times the lines, verdict ${analyse(parser, copies).verdict}`,
    'ms',
    { label: '2,000 lines', value: longer },
    { label: '200 lines', value: once },
    'at most 15',
  );

  const pupil = readFileSync('bench/workloads/pupil.rb', 'utf8');
  const texts = Array.from({ length: PARTS }, (_, index) => partOf(pupil, index));
  const room = (): string =>
    analyseRoom(texts.map((text, index) => ({ id: `${index}`, outline: outline(parser, text) }))).verdict;
  const [together = NaN, apart = NaN] = measure([room, () => texts.map((text) => analyse(parser, text))], 2);
  report(
    `a room of ${PARTS} parts, verdict ${room()}`,
    'ms',
    { label: 'as a room', value: together },
    { label: 'one by one', value: apart },
    'at most 2',
  );

  for (const [name, text] of Object.entries(HOSTILE)) {
    const start = process.cpuUsage();
    const { verdict } = analyse(parser, text);
    const { user, system } = process.cpuUsage(start);
    report(
      `${name}, verdict ${verdict}`,
      'ms',
      { label: 'analysis', value: (user + system) / 1000 },
      { label: 'piece.rb', value: whole },
    );
  }
}
