import type { Diagnostic, Severity } from '@tutti/protocol';
import type { Parser } from '../syntax/parser.ts';
import { Source } from '../syntax/source.ts';
import type { Call, Syntax, Tree } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';
import { callBeforeDefine, countedLoop, failingCall } from './calls.ts';
import { linesOf } from './code-text.ts';
import type { Finding } from './finding.ts';
import { unknownConstant, unknownFunction, unknownMethod } from './names.ts';
import { pastedMarksIn } from './pasted-marks.ts';
import { optMistakes, unknownNote, unknownSoundName } from './sounds.ts';
import { certaintyOf, isCommentedOut, survey, type ProgramFacts } from './survey.ts';
import { readProgram } from './syntax.ts';
import { secondTick, TIPS, tipsOnWhole, unlikelyNote, unusedValue } from './tips.ts';
import {
  dashedName,
  duplicateLoops,
  sharpSign,
  wholeDivision,
  wrongArguments,
  wrongAssignment,
  wrongBlock,
} from './usage.ts';
import { lineNumbers, proseIn, windowsPath } from './worksheet-text.ts';

export interface CheckedProgram {
  /** Absent when the text does not parse. */
  tree?: Tree;
  /** In the order of the text. */
  diagnostics: Diagnostic[];
}

const MOST_DIAGNOSTICS = 50;
/** Each costs a search for the nearest name, even if it is then left unsaid. */
const MOST_FINDINGS = 200;

/** The program runs on past these, though not as its author meant. */
const NEVER_FATAL = new Set([
  'opt-equals',
  'unknown-sample',
  'unknown-opt',
  'whole-division',
  'sharp-sign',
  'single-equals',
  'function-equals',
  'duplicate-loop',
  'windows-path',
]);

/** These make Ruby misread the rest of their line, so nothing more is said about it. */
const MISLEADING = new Set([
  'curly-quotes',
  'lookalike',
  'hidden-mark',
  'space-in-name',
  'misplaced-colon',
  'missing-hash',
]);

function* mistakesOfCall(
  call: Call,
  path: readonly Syntax[],
  facts: ProgramFacts,
): Generator<Finding | undefined, void, void> {
  if (call.name === '/') return yield wholeDivision(call, path);
  if (call.name === '-') return yield dashedName(call, facts);
  yield secondTick(call, facts);
  if (call.receiver) return yield unknownMethod(call, facts);
  if (facts.defined.has(call.name)) return yield callBeforeDefine(call, path, facts);
  yield (
    countedLoop(call, facts) ??
    unknownFunction(call, path, facts) ??
    failingCall(call, facts) ??
    wrongArguments(call, facts) ??
    wrongBlock(call) ??
    unusedValue(call, path, facts) ??
    unlikelyNote(call, facts)
  );
  yield unknownSoundName(call, facts);
  yield unknownNote(call, facts);
  yield* optMistakes(call, facts);
}

function mistakesOf(node: Syntax, path: readonly Syntax[], facts: ProgramFacts): Iterable<Finding | undefined> {
  switch (node.kind) {
    case 'call':
      return mistakesOfCall(node, path, facts);
    case 'constant':
      return [unknownConstant(node, path, facts)];
    case 'symbol':
      return [sharpSign(node, facts) ?? unusedValue(node, path, facts)];
    case 'integer':
    case 'array':
      return [unusedValue(node, path, facts)];
    case 'string':
      return [windowsPath(facts.source, node)];
    case 'program':
      return tipsOnWhole(node, facts);
    case 'assign':
      return [wrongAssignment(node, path.at(-1), facts)];
    default:
      return [];
  }
}

/** Whether a mistake stops its thread as soon as it is reached. */
function isFatal({ code, from }: Finding, node: Syntax, { calls }: ProgramFacts): boolean {
  if (NEVER_FATAL.has(code) || node.kind !== 'call') return !NEVER_FATAL.has(code);
  // A setting fails only with the first sound that uses it.
  if (code === 'unknown-synth' && node.name !== 'synth')
    return calls.get('use_synth')?.length === 1 && !!calls.get('play')?.some((play) => play.from > from);
  if (code === 'decimal-comma') return node.name !== 'play_pattern_timed';
  if (code === 'bad-opt') return !node.name.endsWith('_defaults');
  if (code === 'chord-brackets') return node.args.filter(({ kind }) => kind !== 'hash').length % 2 === 0;
  return code !== 'unknown-tuning' && !(code === 'play-sample' && node.args[0]?.kind === 'call');
}

const mistakeSeverity = (fatal: boolean): Severity => (fatal ? 'error' : 'warning');

export function findMistakes(source: Source, tree: Tree, classSamples: readonly string[] = []): Diagnostic[] {
  // `1. play 60` parses, as a method of the number.
  const [numbered] = /^ *\d+\. [a-z]/m.test(source.text) ? lineNumbers(source, linesOf(source)) : [];
  if (numbered) return [source.diagnostic(numbered.code, 'error', numbered, numbered, numbered.fix)];

  const facts = { ...survey(source, tree), classSamples };
  const isCertain = certaintyOf();
  const diagnostics: Diagnostic[] = [];
  const unconditionalLoops = new Set<Syntax>();
  const lines = /[^ -~\s]/.test(source.text) ? linesOf(source) : [];

  const misread = new Set<number>();
  let findings = 0;
  const isFull = (): boolean => diagnostics.length >= MOST_DIAGNOSTICS || findings >= MOST_FINDINGS;
  const isOwnName = (word: string): boolean => facts.defined.has(word) || facts.locals.has(word);
  const report = (found: Finding, fatal: boolean): void => {
    const severity = TIPS.has(found.code) ? 'info' : mistakeSeverity(fatal);
    diagnostics.push(source.diagnostic(found.code, severity, found, found, found.fix));
  };

  walk(tree, (node, path) => {
    const expectsErrors = node.kind === 'defined' || (node.kind === 'call' && node.name === 'assert_error');
    if (isCommentedOut(node) || expectsErrors || isFull()) return false;
    if (
      node.kind === 'call' &&
      node.name === 'live_loop' &&
      path.every(({ kind }) => !/^(if|case|def)/.test(kind)) &&
      !path.some((part) => part.kind === 'call' && part.name === 'define')
    )
      unconditionalLoops.add(node);
    for (let found of mistakesOf(node, path, facts)) {
      if (isFull()) break;
      if (!found) continue;
      findings += 1;
      const line = source.lineAt(found.from);
      if (misread.has(line)) continue;
      if (found.code.startsWith('unknown-') && lines[line - 1])
        found = pastedMarksIn(source, lines[line - 1]!) ?? found;
      if (found.code === 'unknown-name') found = proseIn(source, line, isOwnName) ?? found;
      if (MISLEADING.has(found.code)) misread.add(line);
      report(found, isFatal(found, node, facts) && isCertain(path, node));
    }
  });
  for (const found of duplicateLoops(facts, (loop) => unconditionalLoops.has(loop))) {
    if (diagnostics.length >= MOST_DIAGNOSTICS) break;
    report(found, false);
  }
  // What looks unused is often only the wreck of a mistake, so tips wait until those are mended.
  const mistakes = diagnostics.filter(({ severity }) => severity !== 'info');
  return (mistakes.length ? mistakes : diagnostics).sort((a, b) => a.from - b.from);
}

/**
 * Reads a program without running it. A mistake is an error if it is sure to be reached and to stop its thread, and
 * otherwise a warning. A text without either may get tips. A text that does not parse gets one error, for the first cause.
 */
export function checkProgram(parser: Parser, text: string, classSamples: readonly string[] = []): CheckedProgram {
  const source = new Source(text);
  const read = readProgram(parser, source);
  return read.tree && !read.diagnostics.length
    ? { tree: read.tree, diagnostics: findMistakes(source, read.tree, classSamples) }
    : read;
}
