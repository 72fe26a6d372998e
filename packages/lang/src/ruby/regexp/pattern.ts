// Reads Ruby's regular expression syntax into a tree.
import { msg, type Message } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';

export type CharacterTest = (point: number) => boolean;
export type Anchor = '^' | '$' | 'A' | 'z' | 'Z' | 'b' | 'B' | 'G';

export type PatternNode =
  | { kind: 'character'; test: CharacterTest; cost: number }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'sequence' | 'choice'; parts: PatternNode[] }
  | { kind: 'group'; number: number; name: string | undefined; body: PatternNode }
  | { kind: 'look'; behind: boolean; negated: boolean; body: PatternNode }
  | { kind: 'atomic'; body: PatternNode }
  | { kind: 'repeat'; body: PatternNode; least: number; most: number; lazy: boolean }
  | { kind: 'backreference'; group: number | string; ignoreCase: boolean };

const DEEPEST = 30;
const LONGEST = 10_000;

export const patternError = (words: Message): RubyError => new RubyError(Core.RegexpError, words);

/** JavaScript's own engine is only ever given these fixed one-character classes. */
const oneOf = (cls: RegExp): CharacterTest => {
  const ascii = Array.from({ length: 128 }, (_, point) => cls.test(String.fromCharCode(point)));
  return (point) => ascii[point] ?? cls.test(String.fromCodePoint(point));
};

const NAMED = new Map(
  Object.entries({
    alpha: /\p{Alphabetic}/u,
    alnum: /[\p{Alphabetic}\p{Nd}]/u,
    digit: /\p{Nd}/u,
    upper: /\p{Uppercase}/u,
    lower: /\p{Lowercase}/u,
    space: /\s/,
    blank: /[\t\p{Zs}]/u,
    punct: /[\p{P}$+<=>^`|~]/u,
    xdigit: /[\da-f]/i,
    word: /[\p{L}\p{M}\p{Nd}_]/u,
    cntrl: /\p{Cc}/u,
    print: /\P{C}/u,
    graph: /[^\p{C}\s]/u,
    ascii: /\p{ASCII}/u,
    l: /\p{L}/u,
    lu: /\p{Lu}/u,
    ll: /\p{Ll}/u,
    n: /\p{N}/u,
    p: /\p{P}/u,
    emoji: /\p{Emoji}/u,
  }).map(([name, cls]) => [name, oneOf(cls)]),
);
export const isWordCharacter = NAMED.get('word')!;

const SHORTHANDS = new Map(
  Object.entries({ d: /\d/, w: /\w/, s: /[ \t-\r]/, h: /[\da-f]/i }).map(([letter, cls]) => [letter, oneOf(cls)]),
);
const CONTROLS = new Map(Object.entries({ n: 10, t: 9, r: 13, f: 12, v: 11, a: 7, e: 27, b: 8 }));

function otherCase(point: number): number {
  if (point < 128) return (point | 32) >= 97 && (point | 32) <= 122 ? point ^ 32 : point;
  const character = String.fromCodePoint(point);
  const lower = character.toLowerCase();
  return (lower === character ? character.toUpperCase() : lower).codePointAt(0)!;
}

export class PatternReader {
  readonly groups: Extract<PatternNode, { kind: 'group' }>[] = [];
  private at = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private flags: string,
  ) {}

  read(): PatternNode {
    if (this.source.length > LONGEST)
      throw patternError(msg('This pattern is too long (the limit is 10,000 characters).'));
    const part = this.choice();
    if (this.at < this.source.length) throw patternError(msg('This pattern has a ) with no ( before it.'));
    return part;
  }

  private take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.source.slice(this.at));
    if (match) this.at += match[0].length;
    return match;
  }

  private deeper<T>(read: () => T): T {
    if (++this.depth > DEEPEST)
      throw patternError(msg('This pattern is nested too deeply (the limit is {limit} levels).', { limit: DEEPEST }));
    const result = read();
    this.depth -= 1;
    return result;
  }

  private choice(): PatternNode {
    const { flags } = this;
    const parts = [this.sequence()];
    while (this.take(/^\|/)) parts.push(this.sequence());
    this.flags = flags;
    return { kind: 'choice', parts };
  }

  private sequence(): PatternNode {
    const parts: PatternNode[] = [];
    for (
      this.skipComments();
      this.at < this.source.length && !'|)'.includes(this.source[this.at]!);
      this.skipComments()
    )
      parts.push(this.repeated(this.atom()));
    return { kind: 'sequence', parts };
  }

  private skipComments(): void {
    while (this.take(/^\(\?#[^)]*\)/) ?? (this.flags.includes('x') && this.take(/^(\s+|#.*)/)));
  }

  private repeated(body: PatternNode): PatternNode {
    this.skipComments();
    const match = this.take(/^(?:([*+?])([?+]?)|\{(?!,?\})(\d*)(,?)(\d*)\}(\??))/);
    if (!match) return body;
    const [, sign, mode, from, comma, to, lazyCount] = match;
    const least = sign ? Number(sign === '+') : Number(from);
    let most = Infinity;
    if (sign === '?') most = 1;
    else if (!sign && !comma) most = least;
    else if (!sign && to) most = Number(to);
    const repeat: PatternNode = { kind: 'repeat', body, least, most, lazy: mode === '?' || lazyCount === '?' };
    return this.deeper(() => this.repeated(mode === '+' ? { kind: 'atomic', body: repeat } : repeat));
  }

  private character(test: CharacterTest, cost = 1): PatternNode {
    return { kind: 'character', cost, test: this.folded(test) };
  }

  private folded(test: CharacterTest): CharacterTest {
    return this.flags.includes('i') ? (point) => test(point) || test(otherCase(point)) : test;
  }

  private atom(): PatternNode {
    if (this.take(/^\(/)) return this.deeper(() => this.group());
    const start = this.at;
    if (this.take(/^\[/)) return { kind: 'character', test: this.set(), cost: 1 + ((this.at - start) >> 2) };
    if (this.take(/^\./)) return this.character(this.flags.includes('m') ? () => true : (point) => point !== 10);
    if (this.take(/^[*+?]/))
      throw patternError(
        msg('This pattern has a {sign} with nothing before it to repeat.', { sign: this.source[start]! }),
      );
    const anchor = this.take(/^(?:([$^])|\\([AzZbBG]))/);
    if (anchor) return { kind: 'anchor', anchor: (anchor[1] ?? anchor[2]) as Anchor };
    const reference = this.take(/^\\(?:([1-9])|k<(\w+)>)/);
    if (reference) {
      const group = reference[1] ?? reference[2]!;
      return { kind: 'backreference', group: Number(group) || group, ignoreCase: this.flags.includes('i') };
    }
    if (this.take(/^\\R/)) return new PatternReader('(?>\\r\\n|[\\n-\\r])', '').read();
    if (this.take(/^\\[gKX]/))
      throw patternError(
        msg('This pattern uses {sign}, which Tutti does not run.', { sign: this.source.slice(start, this.at) }),
      );
    const single = this.single();
    return this.character(typeof single === 'number' ? (point) => point === single : single);
  }

  private group(): PatternNode {
    const { flags } = this;
    const inside = (): PatternNode => {
      const body = this.choice();
      if (!this.take(/^\)/)) throw patternError(msg('This pattern has a ( that is never closed.'));
      this.flags = flags;
      return body;
    };
    const look = this.take(/^\?(<?)([=!])/);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: inside() };
    if (this.take(/^\?>/)) return { kind: 'atomic', body: inside() };
    const options = this.take(/^\?([imx]*)-?([imx]*)([:)])/);
    if (options) {
      this.flags = [...'imx']
        .filter((flag) => (flags + options[1]!).includes(flag) && !options[2]!.includes(flag))
        .join('');
      return options[3] === ':' ? inside() : { kind: 'sequence', parts: [] };
    }
    const name = this.take(/^\?[<'](\w+)[>']/)?.[1];
    if (!name && this.take(/^\?/))
      throw patternError(msg('This pattern uses a kind of (? group that Tutti does not run.'));
    const group = {
      kind: 'group' as const,
      number: this.groups.length + 1,
      name,
      body: { kind: 'sequence', parts: [] } as PatternNode,
    };
    this.groups.push(group);
    group.body = inside();
    return group;
  }

  /** After its `[`. */
  private set(): CharacterTest {
    const negated = this.take(/^\^/) !== null;
    const alternatives: CharacterTest[][] = [[]];
    for (let first = true; first || !this.take(/^\]/); first = false) {
      if (this.at >= this.source.length) throw patternError(msg('This pattern has a [ that is never closed.'));
      if (this.take(/^&&/)) alternatives.push([]);
      else alternatives.at(-1)!.push(this.setMember());
    }
    const test = this.folded((point) => alternatives.every((members) => members.some((member) => member(point))));
    return negated ? (point) => !test(point) : test;
  }

  private setMember(): CharacterTest {
    const posix = this.take(/^\[:(\^?)(\w+):\]/);
    if (posix) return this.named(posix[2]!, posix[1] === '^');
    if (this.take(/^\[/)) return this.deeper(() => this.set());
    const low = this.single();
    if (typeof low !== 'number') return low;
    const high = this.take(/^-(?=[^\]])/) ? this.single() : low;
    if (typeof high !== 'number') return (point) => point === low || point === 45 || high(point);
    if (high < low) throw patternError(msg('This pattern has a range that runs backwards.'));
    return (point) => point >= low && point <= high;
  }

  private named(name: string, negated: boolean): CharacterTest {
    const test = NAMED.get(name.toLowerCase());
    if (!test) throw patternError(msg('This pattern uses the class {name}, which Tutti does not know.', { name }));
    return negated ? (point) => !test(point) : test;
  }

  /** One character, or a class that is written with a backslash. */
  private single(): number | CharacterTest {
    const property = this.take(/^\\([pP])\{(\^?)(\w+)\}/);
    if (property) return this.named(property[3]!, (property[1] === 'P') !== (property[2] === '^'));
    const code = this.take(/^\\(?:x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(0[0-7]{0,2}))/);
    if (code) return code[4] ? parseInt(code[4], 8) : parseInt((code[1] ?? code[2] ?? code[3])!, 16);
    const [, escaped, character] = this.take(/^(\\?)(.)/su)!;
    if (!escaped) {
      if (character === '\\') throw patternError(msg('This pattern ends with a lone \\.'));
      return character!.codePointAt(0)!;
    }
    const shorthand = SHORTHANDS.get(character!.toLowerCase());
    if (shorthand) return character! >= 'a' ? shorthand : (point) => !shorthand(point);
    return CONTROLS.get(character!) ?? character!.codePointAt(0)!;
  }
}
