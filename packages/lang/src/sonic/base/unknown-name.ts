import type { Fix, TextRange } from '@tutti/protocol';
import { msg, sentences, type Message } from '@tutti/words';
import { argumentError, nearestName, type Call, type RubyError } from '../../ruby/index.ts';

const NO_SUCH = {
  sample: (name: string) => msg('There is no sample called :{name}.', { name }),
  synth: (name: string) => msg('There is no synth called :{name}.', { name }),
  effect: (name: string) => msg('There is no effect called :{name}.', { name }),
  scale: (name: string) => msg('There is no scale called :{name}.', { name }),
  chord: (name: string) => msg('There is no chord called :{name}.', { name }),
  tuning: (name: string) => msg('There is no tuning called :{name}.', { name }),
  'sync-rule': (name: string) => msg('There is no sync rule called :{name}.', { name }),
  'MIDI-mode': (name: string) => msg('There is no MIDI mode called :{name}.', { name }),
  'random-source': (name: string) => msg('There is no random source called :{name}.', { name }),
  'sample-group': (name: string) => msg('There is no sample group called :{name}.', { name }),
};

type NameKind = keyof typeof NO_SUCH;

export const noSuchName = (kind: NameKind, name: string): Message => NO_SUCH[kind](name);

export const didYouMean = (suggestion: string): Message => msg('Did you mean {suggestion}?', { suggestion });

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
  kind: NameKind,
  word: string,
  names: readonly string[],
): { words: Message; fix?: Fix } {
  const { text } = call.site.source;
  call.spend(20_000 + text.length);
  const nearest = word.length <= 60 ? nearestName(word, names) : undefined;
  const words = noSuchName(kind, shortened(word));
  if (nearest === undefined) return { words };
  const written = findSymbol(text, word, call.site) ?? findSymbol(text, word, { from: 0, to: text.length });
  const symbol = /^[a-z_]\w*$/i.test(nearest) ? nearest : `"${nearest}"`;
  return { words: sentences(words, didYouMean(`:${symbol}`)), fix: written && { ...written, insert: symbol } };
}

export function unknownName(call: Call, kind: NameKind, word: string, names: readonly string[]): RubyError {
  const { words, fix } = describeUnknown(call, kind, word, names);
  return argumentError(words, { code: `unknown-${kind}`, range: rangeOfName(call, word), fix });
}
