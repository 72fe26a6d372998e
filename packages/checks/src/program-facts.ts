/*
 * A task is marked by what its code plays, so a loop that is never reached or a function that is never called counts
 * for nothing. To tell, the program is played again with all its loops taken out, with its functions emptied, or with
 * another seed, and what is heard is compared.
 */
import { classSampleInfo } from '@tutti/instruments';
import { measure, perform, walk, type Parser, type PerformanceOptions, type Syntax } from '@tutti/lang';
import { PIECE_LIMITS, type ClassSample, type SyncRule } from '@tutti/protocol';
import { analyse, type Analysis } from '@tutti/sessions';
import { HEARD_SECONDS, type Facts, type Heard, type ProgramFacts } from './facts.ts';
import { countLines } from './lines.ts';
import { factsOfPiece } from './piece-facts.ts';

export interface MarkingOptions {
  bpm?: number;
  barLength?: number;
  syncRule?: SyncRule;
  samples?: readonly ClassSample[];
}

const OTHER_SEEDS = [1009, 77_003, 250_007];
const SEEDING = ['use_random_seed', 'with_random_seed'];
const DEFINING = ['define', 'defonce'];

type Rewrite = (syntax: Syntax.Syntax) => string | undefined;

function once<Value>(work: () => Value): () => Value {
  let held: { value: Value } | undefined;
  return () => (held ??= { value: work() }).value;
}

const tuneOf = ({ sounds }: Heard): string => JSON.stringify(sounds.map(({ t, name, opts }) => [t, name, opts]));

const isLoop = (syntax: Syntax.Syntax): boolean =>
  syntax.kind === 'while' ||
  syntax.kind === 'for' ||
  (syntax.kind === 'call' &&
    syntax.block !== null &&
    /^(\w*_?loop|times|each\w*|reverse_each|upto|downto|step|cycle|map|density)$/.test(syntax.name));

function waitIn({ verdict, diagnostics }: Analysis): ProgramFacts['waitsForEver'] {
  const wait = diagnostics.find(({ code }) => code === 'deadlock' || code === 'never-cued');
  if (wait) return wait.line;
  return verdict === 'ok' ? null : 'unknown';
}

/** Each fact is worked out when a check first asks for it. */
export function factsOfProgram(parser: Parser, source: string, options: MarkingOptions = {}): ProgramFacts {
  const { samples = [], ...settings } = options;
  const playing = (text: string): PerformanceOptions => ({
    parser,
    settings,
    samples,
    parts: [{ id: 'pupil', source: text }],
  });

  function hear(text: string): Heard {
    const events = perform({ ...playing(text), seconds: HEARD_SECONDS, cueEvents: true });
    return {
      events,
      notes: events.filter((event) => event.kind === 'synth'),
      samples: events.filter((event) => event.kind === 'sample'),
      sounds: events.filter((event) => event.kind === 'synth' || event.kind === 'sample'),
    };
  }

  /** The text with the outermost pieces of syntax that `rewrite` answers for replaced. */
  function rewritten(rewrite: Rewrite): string {
    const { tree } = parser.parse(source);
    let text = '';
    let copiedTo = 0;
    if (!tree) return source;
    walk(tree, (syntax) => {
      const replacement = syntax.from >= copiedTo ? rewrite(syntax) : undefined;
      if (replacement === undefined) return true;
      text += source.slice(copiedTo, syntax.from) + replacement;
      copiedTo = syntax.to;
      return false;
    });
    return text + source.slice(copiedTo);
  }

  const heard = once(() => hear(source));
  const analysis = once(() => analyse(parser, source, { ...settings, sampleInfo: classSampleInfo(samples) }));
  const ofPiece = once((): Facts => {
    const isEndless = analysis().length.min === null;
    const longest = isEndless ? HEARD_SECONDS : PIECE_LIMITS.seconds;
    const measurement = measure(playing(source), longest);
    return factsOfPiece({ longest }, { analyses: [analysis()], measurement, lines: lines(), pupils: 1 });
  });
  const lines = once(() => countLines(parser, [source]));
  const playsOtherwise = (text: string): boolean => text !== source && tuneOf(hear(text)) !== tuneOf(heard());

  const withoutLoops: Rewrite = (syntax) => (isLoop(syntax) ? 'nil' : undefined);
  const withEmptyFunctions: Rewrite = (syntax) => {
    if (syntax.kind === 'def') return `def ${syntax.name}(*given); end`;
    const [name] = syntax.kind === 'call' && DEFINING.includes(syntax.name) ? syntax.args : [];
    return name && `define(${source.slice(name.from, name.to)}) { |*given| }`;
  };
  function withSeed(seed: number): string {
    const seeds = new Set<Syntax.Syntax>();
    const text = rewritten((syntax) => {
      if (syntax.kind === 'call' && SEEDING.includes(syntax.name) && syntax.args[0]) seeds.add(syntax.args[0]);
      return seeds.has(syntax) ? String(seed) : undefined;
    });
    return `use_random_seed ${seed}\n${text}`;
  }

  return {
    pupils: 1,
    get lines() {
      return lines();
    },
    get heard() {
      return heard();
    },
    get error() {
      return heard().events.flatMap((event) => (event.kind === 'error' ? event.diagnostic : []))[0];
    },
    get mistake() {
      return ofPiece().mistake;
    },
    get expected() {
      return ofPiece().expected;
    },
    get seconds() {
      return ofPiece().seconds;
    },
    get sounds() {
      return ofPiece().sounds;
    },
    get ownSamples() {
      return ofPiece().ownSamples;
    },
    get needsLoop() {
      const starts = new Set(heard().sounds.map(({ line, t }) => `${line} ${t}`));
      const aLinePlaysAgain = starts.size > new Set(heard().sounds.map(({ line }) => line)).size;
      return aLinePlaysAgain && playsOtherwise(rewritten(withoutLoops));
    },
    get needsFunction() {
      return playsOtherwise(rewritten(withEmptyFunctions));
    },
    get needsChance() {
      return OTHER_SEEDS.some((seed) => playsOtherwise(withSeed(seed)));
    },
    get waitsForEver() {
      return waitIn(analysis());
    },
  };
}
