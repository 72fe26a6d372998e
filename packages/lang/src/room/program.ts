import type { Diagnostic } from '@tutti/protocol';
import { findMistakes } from '../mistakes/check.ts';
import { readProgram } from '../mistakes/syntax.ts';
import { compile } from '../ruby/compiler/compile.ts';
import type { Program } from '../ruby/runtime.ts';
import type { Parser } from '../syntax/parser.ts';
import { Source } from '../syntax/source.ts';

/** Errors that are often only the symptom of a slip: `sleep 0,25` fails for having two values. */
const SYMPTOMS = new Set(['unknown-name', 'unknown-method', 'argument-count', 'unnamed-opt', 'unknown-note']);

/** A room waits while the cause of an error is looked for, so a longer text keeps its symptom. */
const LONGEST_REFINED = 20_000;

export type Loaded = { program: Program } | { diagnostics: Diagnostic[] };

/** Makes a text ready to run, or says why none of it can. `guessed` is as for `readProgram`. */
export function loadProgram(parser: Parser, text: string, guessed?: number): Loaded {
  const source = new Source(text);
  const { tree, diagnostics } = readProgram(parser, source, guessed);
  if (!tree || diagnostics.length) return { diagnostics };
  let mistakes: Diagnostic[] | undefined;
  const refine = (error: Diagnostic): Diagnostic => {
    if (!SYMPTOMS.has(error.code) || text.length > LONGEST_REFINED) return error;
    mistakes ??= findMistakes(source, tree);
    const cause = mistakes.find(
      ({ code, fix, line, from, to }) =>
        fix && code !== 'unknown-opt' && line === error.line && from < error.to && to > error.from,
    );
    return cause ? { ...cause, severity: error.severity } : error;
  };
  return { program: compile(new Source(text, refine), tree) };
}
