import type { TextRange } from '@tutti/protocol';
import { NAMELESS_WORDS, PLAIN_WORDS } from './plain-words.ts';

/** What the parser found in a part's text. */
export interface Layout {
  /** Its comments and strings, in order. */
  prose: TextRange[];
  /** The language's own words among its words. They stay, even in a class with a pupil called Ring. */
  builtIn: string[];
}

export const HIDDEN = '▒▒▒';

export const WORD = /[\p{L}\p{M}\p{N}_]+/gu;

/** The pieces of `anaSilva_2`. */
const SYLLABLE = /\p{Lu}[\p{Lu}\p{M}]+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|[\p{L}\p{M}]+|\p{N}+/gu;

/** Scripts that put no spaces round a name. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Hangul}]/u;

/** A name this long is hidden inside other words too. A shorter one would be found in too many. */
const FOUND_ANYWHERE = 6;

/** Whatever follows one of these on its line is taken for a name. */
const SIGNATURE =
  /((?:^[ \t#"'*=(-]{0,40}by|\b(?:made|written|composed|created|coded|music|song|piece|remix(?:ed)?) by|\bremix of|\b(?:my name is|our names are|thanks to)|\b(?:names?|authors?|composers?|pupils?|students?|school|class|teacher|team|band|credits?) ?[:=])(?![\p{L}\p{N}])[: ]*|© *)[^"\r\n]+/gimu;

const SCHOOL = /\b(?:school|academy|college)\b/i;
const ADDRESS = /@|[/\\].+[/\\]|^\W*www\./;
const CUE_PATH = /^\W*\/(?:midi|osc|cue|set|live_loop)\b/;

const fold = (word: string): string => word.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Hides the people, schools and samples of one entry, wherever they are written. No line is added or lost. */
export class NameHider {
  private readonly names = new Set<string>();
  private readonly long: string[];
  private readonly samples: Map<string, string>;
  /** Each name keeps one stand-in, so that `ana_bass` and `ben_bass` are still two loops. */
  private readonly standIns = new Map<string, string>();
  private readonly seen = new Map<string, string>();

  /** `parts` are the names of the entry's parts, which become "Part 1" and so on. */
  constructor(
    names: string[],
    ownSamples: string[] = [],
    private readonly parts: string[] = [],
  ) {
    for (const name of [...names, ...parts]) {
      const words = (name.match(WORD) ?? []).flatMap((word) => [word, ...(word.match(SYLLABLE) ?? [])]).map(fold);
      const whole = fold(name).replace(/[^\p{L}\p{N}]/gu, '');
      for (const word of [...words, whole]) {
        const tells = (word.length > 1 || UNSPACED.test(word)) && /\p{L}/u.test(word) && !NAMELESS_WORDS.has(word);
        if (tells) this.names.add(word);
      }
    }
    this.long = [...this.names].filter((name) => name.length >= FOUND_ANYWHERE || UNSPACED.test(name));
    this.samples = new Map(ownSamples.map((name, index) => [fold(name), `own_sample_${index + 1}`]));
  }

  inCode(source: string, { prose, builtIn }: Layout): string {
    const code = (text: string): string => this.inWords(text, { builtIn });
    let [shown, done] = ['', 0];
    for (const { from, to } of prose) {
      if (to <= done) continue;
      const words = source.slice(Math.max(from, done), to);
      const part = /^["']/.test(words) ? this.parts.map(fold).indexOf(fold(words.slice(1, -1))) : -1;
      shown += code(source.slice(done, from)) + (part < 0 ? this.inProse(words) : `"Part ${part + 1}"`);
      done = to;
    }
    return shown + code(source.slice(done));
  }

  /** Also hides what merely looks like a name, since Tutti knows few surnames and no nicknames. */
  inProse(text: string): string {
    return this.hide(text, true);
  }

  /** Capitals mean nothing in a title, unless they follow a name. */
  inTitle(title: string): string {
    return this.hide(title.replace(/( by ).+/i, `$1${HIDDEN}`), false);
  }

  /** For a word of the code that is shown apart from it, or a sentence of Tutti's own that quotes some. */
  inWords(text: string, { builtIn }: Pick<Layout, 'builtIn'>): string {
    return text.replace(WORD, (word) => (builtIn.includes(word) ? word : this.inIdentifier(word)));
  }

  private isName(word: string): boolean {
    const folded = fold(word);
    const possessive = folded.length > 3 && folded.endsWith('s') && this.names.has(folded.slice(0, -1));
    return this.names.has(folded) || possessive || this.long.some((name) => folded.includes(name));
  }

  private inIdentifier(word: string): string {
    if (!this.seen.has(word)) this.seen.set(word, this.withStandIns(word));
    return this.seen.get(word)!;
  }

  private withStandIns(word: string): string {
    const standIn = (name: string): string => {
      if (!this.standIns.has(fold(name))) this.standIns.set(fold(name), `name${this.standIns.size + 1}`);
      return this.standIns.get(fold(name))!;
    };
    const hidden = word.replace(SYLLABLE, (piece) => (this.isName(piece) ? standIn(piece) : piece));
    return this.samples.get(fold(word)) ?? (hidden === word && this.isName(word) ? standIn(word) : hidden);
  }

  private hide(text: string, byCapitals: boolean): string {
    return text
      .replace(/[^\s"]+/g, (run) => (ADDRESS.test(run.slice(0, 300)) && !CUE_PATH.test(run) ? hideAfterMark(run) : run))
      .replace(SIGNATURE, `$1${HIDDEN}`)
      .replace(/[^\r\n]+/g, (line) =>
        SCHOOL.test(line) && byCapitals ? hideAfterMark(line) : this.inLine(line, byCapitals),
      )
      .replace(new RegExp(`${HIDDEN}(?:[ -]${HIDDEN})+`, 'g'), HIDDEN);
  }

  private inLine(line: string, byCapitals: boolean): string {
    let [lastEnd, lastWasName] = [-1, false];
    return line.replace(/[\p{L}\p{M}\p{N}_]+(?:['’]\p{L}+)?/gu, (word, at: number) => {
      const gap = line.slice(Math.max(0, lastEnd), at);
      const opensSentence = (lastEnd < 0 || /[.!?:]/.test(gap)) && !/['’]s$/.test(word);
      const followsName = lastWasName && /^[ -]$/.test(gap);
      lastEnd = at + word.length;
      const rest = line.slice(lastEnd, lastEnd + 4);
      const plain = PLAIN_WORDS.has(fold(word).replace('’', "'")) || /^[A-G][sb]?\d?$/.test(word);
      const capital = !plain && /^\p{Lu}/u.test(word);
      const ordinary = !/\p{Ll}/u.test(word) || (opensSentence && /^,? \p{Ll}/u.test(rest));
      const known = (word.match(WORD) ?? []).some((piece) => this.inIdentifier(piece) !== piece);
      const surname = followsName && !plain && (capital || (byCapitals && /^\s*(?:$|[,()\d])/.test(rest)));
      lastWasName = known || surname || (capital && byCapitals && !ordinary);
      return lastWasName ? HIDDEN : word;
    });
  }
}

/** Keeps the `#` or the quotes round what it hides, so that a comment still reads as one. */
function hideAfterMark(text: string): string {
  const [opening = ''] = /^[\s#"']*/.exec(text) ?? [];
  return opening + HIDDEN + (/["']$/.exec(text.slice(opening.length))?.[0] ?? '');
}
