import type { Diagnostic } from '@tutti/protocol';
import { msg, wordingOf, type Message } from '@tutti/words';
import type { Parser, SyntaxProblem } from '../syntax/parser.ts';
import type { Source } from '../syntax/source.ts';
import { LIST_FUNCTIONS } from '../syntax/spelling.ts';
import type { Tree } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';
import { contentOf, linesOf, type Line } from './code-text.ts';
import { applyFix, finding, shortened, type Finding } from './finding.ts';
import { slipsIn, strayOpts } from './line-slips.ts';
import { pastedMarksIn } from './pasted-marks.ts';
import { hiddenSpaces, missingDos, misspeltEnds, unpairedEnds, unpairedMarks } from './unbalanced.ts';
import { lineNumbers, proseIn } from './worksheet-text.ts';

/** Each guess costs a parse, and a room waits meanwhile. */
const MOST_GUESSES = 16;
const MOST_CHARACTERS_GUESSED = 200_000;
/** Reading one of Prism's errors takes as long as reading this many characters. */
const ERROR_WEIGHT = 20;
/** With more errors than this a text is no program, and one edit will not mend it. */
const MOST_ERRORS_GUESSED = 1000;

const MOST_LINES_READ_AS_PROSE = 300;

const OWN_CODES = new Map([
  ['too-long', 'limit-length'],
  ['too-deep', 'limit-syntax-depth'],
  ['unsupported', 'unsupported'],
]);

/** Errors whose cause is clear although no edit is. */
const EXPLANATIONS: [RegExp, Message][] = [
  [/^invalid_block_exit/, msg('This only works inside a loop or a block. To end a thread, use stop.')],
  [/^invalid_yield/, msg('yield only works inside a def.')],
  [/^invalid_retry/, msg('retry only works after rescue.')],
  [/^write_target_in_method/, msg('A name with a capital letter cannot be set inside def. Use a small letter.')],
  [/^(class|module)_in_method/, msg('A class cannot be made inside def.')],
  [/^(class|module)_name/, msg("A class's name starts with a capital letter.")],
  [/^parameter_name_duplicated/, msg('Two of these values have the same name.')],
  [/^argument_after_bare_hash|^argument_bare_hash/, msg('Opts such as amp: 2 come last, after the other values.')],
  [/^hash_value|^invalid_local_variable_read/, msg('This opt needs a value after its colon.')],
  [/^expect_expression_after/, msg('Something is missing at the end here.')],
  [/^write_target/, msg('Only a name can be given a value with =. To compare two things, use ==.')],
  [/^embdoc_term/, msg('This =begin needs an =end at the start of a later line.')],
  [/^heredoc_term/, msg('This text needs its closing word on a line of its own.')],
  [/^regexp/, msg('This /pattern/ is not complete.')],
];

const namesIn = ({ text }: Source, word: string): number => (/^\p{Lu}/u.test(word) ? 0 : text.split(word).length - 1);

function* guesses(source: Source, lines: readonly Line[], { from }: SyntaxProblem): Generator<Finding> {
  const upToError = lines.slice(0, source.lineAt(from));
  // Prism notices some slips only on the line after them.
  const nearest = upToError
    .filter(({ code }) => code)
    .slice(-2)
    .reverse();
  for (const line of nearest) {
    const pasted = pastedMarksIn(source, line);
    if (pasted) yield pasted;
  }
  yield* hiddenSpaces(source, lines);
  yield* lineNumbers(source, lines);
  // An apostrophe in a title opens a quote, which Prism notices only much later.
  for (const line of upToError.slice(0, MOST_LINES_READ_AS_PROSE)) {
    const prose = line.code ? proseIn(source, line.number, (word) => namesIn(source, word) > 1) : undefined;
    if (prose) yield prose;
  }
  yield* strayOpts(upToError.filter(({ code }) => code).slice(-2));
  yield* unpairedMarks(lines);
  yield* missingDos(lines);
  for (const line of nearest) yield* slipsIn(source, line);
  yield* misspeltEnds(lines);
  for (const line of lines) if (/\belse if\b|\/\//.test(line.code)) yield* slipsIn(source, line);
  yield* unpairedEnds(lines);
}

function fallback(source: Source, lines: readonly Line[], problem: SyntaxProblem): Finding {
  const line = lines.slice(0, source.lineAt(problem.from)).findLast(({ code }) => code);
  const word = source.slice(problem).split('\n')[0]!.trimEnd();
  const range = word || !line ? { from: problem.from, to: problem.from + word.length } : contentOf(line);
  const explanation = EXPLANATIONS.find(([type]) => type.test(problem.type))?.[1];
  const vague = word
    ? msg('Tutti did not expect {word} here. Look for a slip just before it.', { word: shortened(word) })
    : msg('This line seems to stop before it is finished.');
  return finding('syntax', range, explanation ?? vague);
}

/** The first guess that mends the program; else the first that mends the earliest error, if there are several. */
function explain(
  parser: Parser,
  source: Source,
  problems: readonly [SyntaxProblem, ...SyntaxProblem[]],
  guessed: number,
): Finding {
  const ownCode = OWN_CODES.get(problems[0].type);
  if (ownCode) return finding(ownCode, problems[0], wordingOf(problems[0]));
  const { text } = source;
  const lines = linesOf(source);
  const [first] = problems;
  if (problems.length > MOST_ERRORS_GUESSED) return fallback(source, lines, first);
  const cost = text.length + ERROR_WEIGHT * problems.length;
  let triesLeft = Math.max(1, Math.min(MOST_GUESSES, Math.floor(guessed / cost)));
  let partial: Finding | undefined;
  for (const guess of guesses(source, lines, first)) {
    if (!guess.fix) {
      partial ??= guess;
      continue;
    }
    if (triesLeft-- === 0) break;
    const fix = (guess.fix = {
      ...guess.fix,
      from: Math.min(guess.fix.from, text.length),
      to: Math.min(guess.fix.to, text.length),
    });
    const left = parser.parse(applyFix(text, fix)).problems;
    if (!left || left[0].type === 'unsupported') return guess;
    const errorNow = left[0].from - (left[0].from >= fix.from ? fix.insert.length - (fix.to - fix.from) : 0);
    const movedOn =
      errorNow > first.to && (left.length < problems.length || source.lineAt(errorNow) > source.lineAt(first.from));
    if (movedOn || (left.length < problems.length && /-(end|do)$/.test(guess.code))) partial ??= guess;
  }
  return partial ?? fallback(source, lines, first);
}

/** Sonic Pi refuses `range = 12` before anything runs, though not `range=[1, 2]`. */
function reservedName(source: Source, tree: Tree): Finding | undefined {
  if (!new RegExp(`\\b(${[...LIST_FUNCTIONS].join('|')})\\s{0,80}=[\\s\\w]`).test(source.text)) return undefined;
  let found: Finding | undefined;
  const uses: { name: string; from: number }[] = [];
  walk(tree, (node) => {
    if (node.kind === 'local') uses.push(node);
    if (found || node.kind !== 'assign' || node.target.kind !== 'local' || !LIST_FUNCTIONS.has(node.target.name))
      return;
    const { name, to } = node.target;
    if (/^\s*=[\s\w]/.test(source.text.slice(to, node.to)))
      found = finding(
        'reserved-name',
        node.target,
        msg('{name} is the name of a function, so it cannot be a variable. Call it my_{name}.', { name }),
      );
  });
  if (!found) return undefined;
  const starts = uses
    .filter(({ name }) => name === source.slice(found!))
    .map(({ from }) => from)
    .sort((a, b) => a - b);
  const insert = starts.map((start, n) => `my_${source.text.slice(start, starts[n + 1] ?? start)}`).join('');
  return { ...found, fix: { from: starts[0]!, to: starts.at(-1)!, insert } };
}

/**
 * The tree, if the text has one, and the first cause of whatever stops all of it from running. The search for that
 * cause parses about `guessed` characters at most.
 */
export function readProgram(
  parser: Parser,
  source: Source,
  guessed = MOST_CHARACTERS_GUESSED,
): { tree?: Tree; diagnostics: Diagnostic[] } {
  const { tree, problems } = parser.parse(source.text);
  const found = tree ? reservedName(source, tree) : explain(parser, source, problems, guessed);
  return {
    ...(tree && { tree }),
    diagnostics: found ? [source.diagnostic(found.code, 'error', found, found, found.fix)] : [],
  };
}
