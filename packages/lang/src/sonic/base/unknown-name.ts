import type { Fix, TextRange } from '@tutti/protocol';
import { argumentError, nearestName, type Call, type RubyError } from '../../ruby/index.ts';

/** Where `:word` is written between two offsets, without its colon. */
function findSymbol(text: string, word: string, { from, to }: TextRange): TextRange | undefined {
  for (let at = text.indexOf(`:${word}`, from); at >= 0 && at < to; at = text.indexOf(`:${word}`, at + 1)) {
    const end = at + 1 + word.length;
    if (!/\w/.test(text[end] ?? '')) return { from: at + 1, to: end };
  }
  return undefined;
}

/** Keeps a message short, whatever a program puts in a name. */
export const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 57)}...` : text);

/** Where a name is written in this call, if it is. */
export function rangeOfName({ site }: Call, word: string): TextRange | undefined {
  const range = findSymbol(site.source.text, word, site);
  return range && { from: range.from - 1, to: range.to };
}

/** Says that there is no such name. The fix goes where the name was written, which may be an earlier line. */
export function describeUnknown(
  call: Call,
  kind: string,
  word: string,
  names: readonly string[],
): { message: string; fix?: Fix } {
  const { text } = call.site.source;
  call.spend(20_000 + text.length);
  const nearest = word.length <= 60 ? nearestName(word, names) : undefined;
  const message = `There is no ${kind} called :${shortened(word)}.`;
  if (nearest === undefined) return { message };
  const written = findSymbol(text, word, call.site) ?? findSymbol(text, word, { from: 0, to: text.length });
  const symbol = /^[a-z_]\w*$/i.test(nearest) ? nearest : `"${nearest}"`;
  return { message: `${message} Did you mean :${symbol}?`, fix: written && { ...written, insert: symbol } };
}

export function unknownName(call: Call, kind: string, word: string, names: readonly string[]): RubyError {
  const { message, fix } = describeUnknown(call, kind, word, names);
  return argumentError(message, { code: `unknown-${kind.replaceAll(' ', '-')}`, range: rangeOfName(call, word), fix });
}
