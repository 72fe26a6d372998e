import { countLines } from '@tutti/checks';
import { walk, type Parser } from '@tutti/lang';
import { LESSONS, SHELF } from '@tutti/lessons';
import { fingerprintOf } from './fingerprint.ts';
import { WORD, type Layout } from './hide-names.ts';
import { likeness, NEAR_COPY, type Fingerprint } from './likeness.ts';
import { isBuiltIn } from './vocabulary.ts';

/** All that a competition needs the parser for. */
export interface Reading {
  /** Null if a part cannot be read. */
  lines: number | null;
  layouts: Layout[];
  fingerprint: Fingerprint;
  /** The lesson that it is a near copy of. */
  lesson: { title: string; share: number } | null;
}

function layoutOf(parser: Parser, source: string): Layout {
  const parsed = parser.parse(source);
  if (!parsed.tree) return { prose: [{ from: 0, to: source.length }], builtIn: [] };
  const prose = [...parsed.comments];
  walk(parsed.tree, (syntax) => {
    if (syntax.kind === 'string' && !isBuiltIn(syntax.value)) prose.push({ from: syntax.from, to: syntax.to });
  });
  // A here document's node covers only its opening mark.
  for (const { index, 0: whole, 2: body = '' } of source.matchAll(
    /<<[~-]?["']?(\w{1,40})\b.{0,200}\n([^]{0,5000}?\n)??[ \t]*\1$/gm,
  )) {
    const from = index + whole.indexOf('\n') + 1;
    prose.push({ from, to: from + body.length });
  }
  return {
    prose: prose.sort((a, b) => a.from - b.from),
    builtIn: [...new Set(source.match(WORD))].filter(isBuiltIn),
  };
}

const fingerprintOfTexts = (parser: Parser, sources: string[]): Fingerprint =>
  fingerprintOf(sources.flatMap((source) => parser.parse(source).tree ?? []));

/** Reads the parts of entries. It keeps the fingerprints of the lessons and of the pieces to remix. */
export function createReader(parser: Parser): (sources: string[]) => Reading {
  const builtIn = [...LESSONS, ...LESSONS.map(({ title, answer }) => ({ title, code: answer })), ...SHELF];
  const lessons = builtIn.map(({ title, code }) => ({ title, fingerprint: fingerprintOfTexts(parser, [code]) }));
  return (sources) => {
    const fingerprint = fingerprintOfTexts(parser, sources);
    const [nearest] = lessons
      .map((lesson) => ({ title: lesson.title, share: likeness(fingerprint, lesson.fingerprint) }))
      .sort((a, b) => b.share - a.share);
    return {
      lines: countLines(parser, sources),
      layouts: sources.map((source) => layoutOf(parser, source)),
      fingerprint,
      lesson: nearest && nearest.share >= NEAR_COPY ? nearest : null,
    };
  };
}
