import type { ParseResult } from '@ruby/prism/src/deserialize.js';
import type { Location } from '@ruby/prism/src/nodes.js';
import { parsePrism } from '@ruby/prism/src/parsePrism.js';
import type { TextRange } from '@tutti/protocol';
import { msg, wordingOf, type Worded } from '@tutti/words';
import { excessOf, TooManyPieces, withBoundedResult } from './bounds.ts';
import { DEEPEST_TREE, TreeConverter, Unreadable } from './read-tree.ts';
import { findListCalls, offsetsOf, withMovedBrackets, withPlainSpaces, type MovedBracket } from './spelling.ts';
import type { Tree } from './tree.ts';

export { LONGEST_PROGRAM } from './bounds.ts';

/** `type` is Prism's name for the error, or `too-long`, `too-deep` or `unsupported`. */
export interface SyntaxProblem extends TextRange, Worded {
  type: string;
}

/** `comments` include `=begin` blocks and whatever follows `__END__`. */
export type Parsed =
  | { tree: Tree; comments: TextRange[]; problems?: never }
  | { tree?: never; problems: [SyntaxProblem, ...SyntaxProblem[]] };

export interface Parser {
  /** Never throws. `loadProgram` and `checkProgram` put its problems into a child's words. */
  parse(text: string): Parsed;
}

const NOT_IMPLEMENTED = 52;

/** Prism's stack can overflow into its own data without a trap, some way beyond this many levels. */
const SAFE_DEPTH = 120;

/** Counts open brackets and keywords without regard to strings or comments. It only has to notice extremes. */
function roughDepth(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [, opens] of text.matchAll(/([([{]|\b(?:do|def|begin|case)\b|^[ \t]*(?:if|while)\b)|[)\]}]|\bend\b/gm)) {
    depth = Math.max(0, depth + (opens ? 1 : -1));
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}

const refusal = (type: string, words: Worded, { from, to }: TextRange): Parsed => ({
  problems: [{ type, ...wordingOf(words), from, to }],
});

const tooDeep = (range: TextRange = { from: 0, to: 1 }): Parsed =>
  refusal(
    'too-deep',
    msg(
      'This code is nested too deeply (the limit is about {blocks} blocks or {steps} steps of one sum). Split it up.',
      { blocks: DEEPEST_TREE / 3, steps: DEEPEST_TREE },
    ),
    range,
  );

/** `module` is the compiled `@ruby/prism/src/prism.wasm`. */
export function createParser(module: WebAssembly.Module): Parser {
  let instance: WebAssembly.Exports | undefined;

  function instantiate(): WebAssembly.Exports {
    // Parsing needs none of the system calls that Prism imports.
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module))
      (imports[from] ??= {})[name] = () => NOT_IMPLEMENTED;
    const { exports } = new WebAssembly.Instance(module, imports);
    (exports._initialize as (() => void) | undefined)?.();
    return withBoundedResult(exports);
  }

  function attempt(plain: string, brackets: readonly MovedBracket[]): Parsed {
    const text = withMovedBrackets(plain, brackets);
    let result: ParseResult;
    try {
      // `encoding: false` keeps a magic comment from changing how the text is read.
      result = parsePrism((instance ??= instantiate()), text, { encoding: false, version: '3.4' });
    } catch (error) {
      instance = undefined;
      return error instanceof TooManyPieces ? refusal('too-long', error, { from: 0, to: 1 }) : tooDeep();
    }
    const reader = new TreeConverter(text, offsetsOf(text), brackets);
    const outside = (ranges: TextRange[]): MovedBracket[] => {
      const covered = new Uint8Array(text.length);
      for (const { from, to } of ranges) covered.fill(1, from, to);
      return brackets.filter(({ from }) => !covered[from]);
    };
    if (brackets.length) {
      const inCode = outside(result.comments.map(({ location }) => reader.range(location)));
      // A moved bracket matters in a comment only if it has replaced the line end.
      const kept = new Set(inCode);
      if (brackets.some((bracket) => !kept.has(bracket) && plain[bracket.to] === '\n')) return attempt(plain, inCode);
    }
    const [first, ...others] = result.errors.map(({ type, message, location }) => ({
      type,
      message,
      ...reader.range(location),
    }));
    if (first) {
      if (roughDepth(text) <= SAFE_DEPTH) return { problems: [first, ...others] };
      instance = undefined;
      return tooDeep(first);
    }
    try {
      const tree = reader.tree(result.value);
      const unquoted = brackets.length ? outside(reader.quotations) : brackets;
      if (unquoted.length < brackets.length) return attempt(plain, unquoted);
      const [node] = reader.unsupported;
      if (node)
        return refusal('unsupported', msg('{what} is Ruby that Tutti does not run.', { what: node.what }), node);
      const unread = result.comments.map(({ location }) => location);
      if (result.dataLoc) unread.push(result.dataLoc as Location);
      return { tree, comments: unread.map((location) => reader.range(location)) };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return error.reason === 'too-deep'
        ? tooDeep(error.range)
        : refusal('unsupported', msg('This is Ruby that Tutti does not run.'), error.range);
    } finally {
      if (reader.deepest > SAFE_DEPTH) instance = undefined;
    }
  }

  return {
    parse(text) {
      const plain = withPlainSpaces(text);
      const excess = excessOf(plain);
      if (excess) return refusal('too-long', excess, excess);
      const brackets = findListCalls(plain);
      const parsed = attempt(plain, brackets);
      if (parsed.tree || !brackets.length || parsed.problems[0].type === 'too-long') return parsed;
      // `[choose(ring 1, 2), 3]` is only Ruby with its brackets where they stand.
      const asTyped = attempt(plain, []);
      return asTyped.tree ? asTyped : parsed;
    },
  };
}
