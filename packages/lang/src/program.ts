import type { Diagnostic } from '@tutti/protocol';
import { readProgram } from './mistakes/syntax.ts';
import { compile } from './ruby/compiler/compile.ts';
import type { Program } from './ruby/runtime.ts';
import type { Parser } from './syntax/parser.ts';
import { Source } from './syntax/source.ts';

/** Makes a text ready to run, or says why none of it can. */
export function loadProgram(parser: Parser, text: string): { program: Program } | { diagnostics: Diagnostic[] } {
  const source = new Source(text);
  const { tree, diagnostics } = readProgram(parser, source);
  return tree && !diagnostics.length ? { program: compile(source, tree) } : { diagnostics };
}
