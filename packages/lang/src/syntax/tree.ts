import type { TextRange } from '@tutti/protocol';
import type { Message } from '@tutti/words';

/** Every part of the tree has a `kind` and its UTF-16 range in the text. */
type Of<Kind extends string, Fields = unknown> = TextRange & { kind: Kind } & Fields;

export type Literal =
  | Of<'nil'>
  | Of<'boolean', { value: boolean }>
  | Of<'integer', { value: number | bigint }>
  | Of<'float', { value: number }>
  | Of<'rational', { numerator: bigint; denominator: bigint }>
  | Of<'string', { value: string }>
  | Of<'symbol', { name: string }>;

/** Belongs to the nearest scope whose `locals` has its name. */
export type Local = Of<'local', { name: string }>;

/** Names keep their sigils: `@level`, `@@count`, `$root`. */
export type Variable =
  | Local
  | Of<'instance-variable', { name: string }>
  | Of<'class-variable', { name: string }>
  | Of<'global', { name: string }>;

/** `Name`, or `scope::Name`. */
export type Constant = Of<'constant', { scope: Node | null; name: string }>;

/** `a, (b, c), *rest, d`. A `rest` of `'ignored'` is a bare `*` or a trailing comma. */
export type Targets = Of<'targets', { before: Target[]; rest: Target | 'ignored' | null; after: Target[] }>;

export type Target =
  | Variable
  | Constant
  | Targets
  | Of<'attribute', { receiver: Node; name: string; safe: boolean }>
  | Of<'index', { receiver: Node; args: Node[] }>;

/** A null key is `**value`. */
export type Pair = Of<'pair', { key: Node | null; value: Node }>;

/** Without braces it is the trailing opts of a call. */
export type Hash = Of<'hash', { pairs: Pair[]; braces: boolean }>;

export type NamedParameter = Of<'parameter', { name: string; fallback: Node | null }>;

/** Nameless parameters are called `*`, `**` and `&`; `...` is all three. */
export interface Parameters {
  before: (Local | Targets)[];
  optional: NamedParameter[];
  rest: string | null;
  after: (Local | Targets)[];
  keywords: NamedParameter[];
  keywordRest: string | null;
  block: string | null;
  /** `|a,|` takes a list apart although it has one parameter. */
  trailingComma: boolean;
}

/** A block sees the locals around it; the other scopes do not. */
export interface Scope {
  locals: string[];
  body: Node;
}

export type Block = Of<'block', Scope & { parameters: Parameters }>;

/** `&value` in place of a block. */
export type BlockPass = Of<'block-pass', { value: Node }>;

/** Operators and `list[i]` are calls too, named `+`, `-@`, `!`, `[]`. */
export type Call = Of<
  'call',
  {
    receiver: Node | null;
    name: string;
    nameRange: TextRange;
    args: Node[];
    block: Block | BlockPass | null;
    /** Written with `&.`. */
    safe: boolean;
    /** A lone word, which its author may have meant as a variable. */
    bare: boolean;
  }
>;

export type Pattern =
  | Of<'value-pattern', { value: Node }>
  | Of<'bind-pattern', { pattern: Pattern | null; target: Local }>
  | Of<'either-pattern', { left: Pattern; right: Pattern }>
  | Of<'array-pattern', { constant: Node | null; before: Pattern[]; rest: Local | 'ignored' | null; after: Pattern[] }>
  | Of<
      'hash-pattern',
      { constant: Node | null; keys: { name: string; pattern: Pattern }[]; rest: Local | 'ignored' | 'none' }
    >
  | Of<'find-pattern', { constant: Node | null; before: Local | null; middle: Pattern[]; after: Local | null }>;

export type When = Of<'when', { tests: Node[]; body: Node }>;
export type In = Of<'in', { pattern: Pattern; guard: Node | null; body: Node }>;
export type Rescue = Of<'rescue', { classes: Node[]; target: Target | null; body: Node }>;

/** `unless` and `until` arrive as `if` and `while` on a `not`. */
export type Node =
  | Literal
  | Variable
  | Constant
  | Hash
  | Call
  | Of<'self'>
  | Of<'template', { makes: 'string' | 'symbol'; parts: Node[] }>
  | Of<'regexp', { parts: Node[]; flags: string }>
  | Of<'array', { elements: Node[] }>
  | Of<'splat', { value: Node }>
  | Of<'range', { first: Node | null; last: Node | null; exclusive: boolean }>
  | Of<'lambda', { block: Block }>
  | Of<'assign', { target: Target; value: Node }>
  | Of<'operator-assign', { target: Target; operator: string; value: Node }>
  | Of<'named-captures', { match: Node; targets: Local[] }>
  | Of<'super', { args: Node[] | null; block: Block | BlockPass | null }>
  | Of<'yield', { args: Node[] }>
  | Of<'sequence', { statements: Node[] }>
  | Of<'and' | 'or', { left: Node; right: Node }>
  | Of<'not' | 'defined', { value: Node }>
  | Of<'if', { condition: Node; then: Node | null; otherwise: Node | null }>
  | Of<'while', { condition: Node; body: Node; bodyFirst: boolean }>
  | Of<'for', { target: Target; collection: Node; body: Node }>
  | Of<'case', { subject: Node | null; clauses: When[]; otherwise: Node | null }>
  | Of<'case-in', { subject: Node; clauses: In[]; otherwise: Node | null }>
  | Of<'match', { value: Node; pattern: Pattern; required: boolean }>
  | Of<'begin', { body: Node; rescues: Rescue[]; otherwise: Node | null; ensure: Node | null }>
  | Of<'break' | 'next' | 'return', { value: Node | null }>
  | Of<'retry' | 'redo'>
  | Of<'def', Scope & { owner: Node | null; name: string; nameRange: TextRange; parameters: Parameters }>
  | Of<'class', Scope & { path: Constant; superclass: Node | null; isModule: boolean }>
  | Of<'singleton-class', Scope & { owner: Node }>
  | Of<'alias', { name: Node; original: Node }>
  | Of<'unsupported', { what: string | Message }>;

export type Tree = Of<'program', Scope>;

/** Anything that has a `kind`. */
export type Syntax = Tree | Node | Target | Pair | NamedParameter | Block | BlockPass | Pattern | When | In | Rescue;

export type NodeOf<Kind extends Syntax['kind'], S = Syntax> = S extends { kind: infer K }
  ? Kind extends K
    ? S
    : never
  : never;
