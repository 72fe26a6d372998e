// Finds the do, end, bracket or quote that has no partner. Prism blames the outermost; indentation knows better.
import { msg } from '@tutti/words';
import { nearestName } from '../ruby/index.ts';
import type { Source } from '../syntax/source.ts';
import { contentOf, type Line } from './code-text.ts';
import { finding, inserting, replacing, type Finding } from './finding.ts';
import { wantsBlock } from './vocabulary.ts';

const width = (line: Line): number => line.indent.replaceAll('\t', '  ').length;
const firstWord = (line: Line): string => /[\w.]+/.exec(line.code)?.[0].slice(0, 40) ?? '';

function opensAndEnds({ code }: Line): ('open' | 'end')[] {
  const loopsWithDo = /^\s*(while|until|for)\b.*\bdo\b/.test(code);
  const words =
    /(?<![\w.:@$])(?:(end)|do|begin|case|class|module|def(?! [\w.?!]+(\(.*\))? +=)|(?<=^\s*|[=(;] *)(?:if|unless|while|until|for))(?![\w?!]|:(?!:))/g;
  return [...code.matchAll(words)].slice(loopsWithDo ? 1 : 0).map(([, end]) => (end ? 'end' : 'open'));
}

/** Lines that start a block in all but the `do`. */
export function* missingDos(lines: readonly Line[]): Generator<Finding> {
  for (const [n, line] of lines.entries()) {
    const name = /^\s*(\w+)(?![\w.]| *=)/.exec(line.code)?.[1] ?? '';
    const takesBlock =
      (wantsBlock(name) && name !== 'on') || /\.(times|each\w*)( *\|.*\|)?:?( +\w\w)?$/.test(line.code);
    if (!takesBlock || /\bdo\b|[{&]|[,\\([]$/.test(line.code)) continue;
    const message = msg('{name} needs the word do at the end of its line.', { name: firstWord(line) });
    const next = lines[n + 1];
    const attempt = /(?: +(?:Do|DO|d0|od|then)| *:)$/.exec(line.code) ?? /(?<=:\w+|\d|times)do$/.exec(line.code);
    const parameters = / *\|.*\|$/.exec(line.code);
    let fix = inserting(line.to - (parameters?.[0].length ?? 0), ' do');
    if (next && /^\s*do\b/.test(next.code)) fix = { from: line.to, to: next.from + next.indent.length, insert: ' ' };
    else if (attempt) fix = { from: line.from + attempt.index, to: line.to, insert: ' do' };
    yield finding('missing-do', contentOf(line), message, fix);
  }
}

export function* misspeltEnds(lines: readonly Line[]): Generator<Finding> {
  for (const line of lines) {
    const word = line.code.trim();
    if (
      /^(\}|\w{2,4}|end[ _]?(if|do|loop))$/i.test(word) &&
      (word === '}' || /^end./i.test(word) || /^(ned|en|nd)$/.test(word) || nearestName(word, ['end']))
    )
      yield replacing('misspelt-end', contentOf(line), msg('This should be the word end, in small letters.'), 'end');
  }
}

function missingEnd(lines: readonly Line[], opener: Line, last: Line): Finding {
  const body = lines.slice(opener.number, last.number).filter(({ code }) => code);
  const indented = body[0] && width(body[0]) > width(opener);
  const after = body.findIndex((line) =>
    indented
      ? width(line) <= width(opener) && !/^\s*(else|elsif|when|in|rescue|ensure)\b/.test(line.code)
      : width(line) < width(opener) || /^\s*(live_loop|define)\b/.test(line.code),
  );
  const final = (after < 0 ? body.at(-1) : body[after - 1]) ?? opener;
  // The new line goes after any comment on the last line of the body.
  const following = lines[final.number];
  const fix = following
    ? inserting(following.from, `${opener.indent}end\n`)
    : inserting(Infinity, `\n${opener.indent}end`);
  return finding(
    'missing-end',
    contentOf(opener),
    msg('This {name} has no end. Every block needs one to close it.', { name: firstWord(opener).replace(/^.*\./, '') }),
    fix,
  );
}

export function* unpairedEnds(lines: readonly Line[]): Generator<Finding> {
  const open: Line[] = [];
  /** Blocks that were closed by an `end` further left, and ends further right than their block. */
  const skipped: [Line, Line][] = [];
  const surplus: Line[] = [];
  let stray: Line | undefined;
  for (const line of lines) {
    for (const word of opensAndEnds(line)) {
      const opener = word === 'end' ? open.pop() : undefined;
      if (word === 'open') open.push(line);
      else if (!opener) stray ??= line;
      else if (opener !== line && width(line) < width(opener)) skipped.push([opener, line]);
      else if (opener !== line && width(line) > width(opener)) surplus.push(line);
    }
  }
  for (const line of stray ? [...surplus.filter(({ number }) => number < stray.number).slice(-1), stray] : []) {
    const whole =
      line.code.trim() === 'end' ? { from: line.from, to: lines[line.number]?.from ?? line.to, insert: '' } : undefined;
    yield finding(
      'extra-end',
      contentOf(line),
      msg('This end has nothing to close. Take it out, or look for a missing do above it.'),
      whole,
    );
  }
  const unclosed = open.at(-1);
  if (!unclosed) return;
  for (const [opener, closer] of skipped.filter(([{ number }]) => number > unclosed.number).slice(0, 2))
    yield missingEnd(lines, opener, closer);
  yield missingEnd(lines, unclosed, lines.at(-1)!);
}

/** Spaces that cannot be seen spoil a backslash at the end of a line, and the word that closes a heredoc. */
export function* hiddenSpaces(source: Source, lines: readonly Line[]): Generator<Finding> {
  for (const line of lines) {
    const range = { from: line.to, to: source.lineRange(line.number).to };
    if (/\\$|^\s*[A-Z_]+$/.test(line.code) && /^\s+$/.test(source.slice(range)))
      yield replacing('hidden-space', range, msg('There are spaces at the end of this line. Take them out.'), '');
  }
}

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Where a closer most likely belongs on a line: before its opts or its `do`, else at its end. */
function closingPlaces({ code, from, to }: Line, after: number): number[] {
  const tail = code.slice(after - from);
  const places = [/\.(tick|look|choose)\b/, /, *(amp|release|attack|sustain|pan|cutoff|rate):/, / do\b/].map(
    (pattern) => tail.search(pattern),
  );
  return [
    ...places
      .filter((place) => place > 0)
      .sort((a, b) => a - b)
      .slice(0, 1)
      .map((place) => after + place),
    to,
  ];
}

export function* unpairedMarks(lines: readonly Line[]): Generator<Finding, void> {
  const open: { mark: string; at: number; line: Line }[] = [];
  function* unclosed({ mark, at, line }: (typeof open)[number], closer = CLOSERS.get(mark)!): Generator<Finding, void> {
    const message = msg('This {mark} is never closed. It needs a {closer} to match.', { mark, closer });
    let last = line;
    while (/[,([{]$/.test(last.code) && lines[last.number]) last = lines[last.number]!;
    const places = closer === mark || last !== line ? [last.to] : closingPlaces(line, at);
    for (const place of places)
      yield finding(
        closer === mark ? 'unclosed-quote' : 'unclosed-bracket',
        { from: at, to: at + 1 },
        message,
        inserting(place, closer),
      );
  }
  for (const line of lines) {
    for (const { 0: mark, index } of line.code.matchAll(/"_*"|'_*'|["'()[\]{}]/g)) {
      const at = line.from + index;
      const top = open.at(-1);
      if (mark.length > 1) continue;
      if (mark === '"' || mark === "'") return yield* unclosed({ mark, at, line }, mark);
      if (CLOSERS.has(mark)) open.push({ mark, at, line });
      else if (top && CLOSERS.get(top.mark) === mark) open.pop();
      else {
        const range = { from: at, to: at + 1 };
        if (top && open.some((outer) => CLOSERS.get(outer.mark) === mark)) {
          const closer = CLOSERS.get(top.mark)!;
          yield finding(
            'unclosed-bracket',
            { from: top.at, to: top.at + 1 },
            msg('This {mark} is never closed. It needs a {closer} to match.', { mark: top.mark, closer }),
            inserting(at, closer),
          );
        }
        if (top)
          yield replacing(
            'wrong-bracket',
            range,
            msg('This {mark} does not match the {opener} before it.', { mark, opener: top.mark }),
            CLOSERS.get(top.mark)!,
          );
        yield replacing('extra-bracket', range, msg('This {mark} has nothing to close.', { mark }), '');
        return;
      }
    }
  }
  if (open[0]) yield* unclosed(open.at(-1)!);
}
