import { INSTRUMENTS } from '@tutti/instruments';
import { FX_NAMES, playableSynths, SAMPLE_NAMES, type Catalogue } from '../../base/language/catalogue.ts';

export interface Suggestions {
  /** How many characters before the cursor a suggestion replaces. */
  typed: number;
  kind: 'function' | 'symbol' | 'opt';
  labels: string[];
}

const KEYWORDS = ['do', 'end', 'if', 'else', 'elsif', 'unless', 'true', 'false', 'nil'];
const FINE_TUNING = /_slide_(shape|curve)$/;

function symbolsAfter(line: string, text: string, catalogue: Catalogue): readonly string[] {
  if (/\b(sample|sample_duration|load_samples?|use_sample_bpm)[\s(]+$/.test(line))
    return [...(catalogue.classSamples ?? []), ...SAMPLE_NAMES];
  if (/\b(use_synth|with_synth|synth)[\s(]+$/.test(line)) return playableSynths(catalogue);
  if (/\bwith_fx[\s(]+$/.test(line)) return FX_NAMES;
  if (/\bscale[\s(]+[^,()]+,\s*$/.test(line)) return catalogue.scales;
  if (/\bchord[\s(]+[^,()]+,\s*$/.test(line)) return catalogue.chords;
  if (!/\bsync(_bpm)?[\s(:]+$/.test(line)) return [];
  const sent = Array.from(text.matchAll(/\b(?:live_loop|cue|set)[\s(]+:(\w+)/g), ([, name = '']) => name);
  return [...new Set([...sent, 'beat', 'bar'])];
}

const CALL = /^\s*(?:\w+\s*=\s*)?([\w?!]+)[\s(]*(?::(\w+))?/;

/** The synth or effect that a line's opts go to, given the text before it. */
export function instrumentFor(line: string, earlier: string): string | undefined {
  const [, called = '', first] = CALL.exec(line) ?? [];
  const synthInUse = [...earlier.matchAll(/\b(?:use|with)_synth[\s(]+:(\w+)/g)].at(-1)?.[1] ?? 'beep';
  return new Map([
    ['with_fx', `fx_${first}`],
    ['synth', first],
    ['play', synthInUse],
    ['play_chord', synthInUse],
    ['play_pattern_timed', synthInUse],
    ['use_synth_defaults', synthInUse],
  ]).get(called);
}

function optsAfter(line: string, earlier: string, catalogue: Catalogue): readonly string[] {
  const called = CALL.exec(line)?.[1];
  const instrument = INSTRUMENTS.get(instrumentFor(line, earlier) ?? '');
  const own = Object.keys(instrument?.opts ?? {}).filter((opt) => !FINE_TUNING.test(opt));
  return own.length > 0 ? own : (catalogue.functions.find(({ name }) => name === called)?.opts ?? []);
}

/** What could be typed at `cursor`. It goes by the line's look, since half-typed code does not parse. */
export function suggest(text: string, cursor: number, catalogue: Catalogue): Suggestions | undefined {
  const earlier = text.slice(0, cursor);
  const line = earlier.slice(earlier.lastIndexOf('\n') + 1);
  const code = line.replace(/"[^"]*"|'[^']*'/g, '');
  if (line.length > 500 || /[#"']/.test(code)) return undefined;

  const word = /(?<![\w:]):?\w*$/.exec(line)?.[0];
  if (!word || /^\d/.test(word)) return undefined;
  const before = line.slice(0, -word.length);
  const found = (kind: Suggestions['kind'], labels: string[]): Suggestions | undefined =>
    labels.length > 0 ? { typed: word.length, kind, labels } : undefined;

  if (word.startsWith(':')) {
    const names = symbolsAfter(before, text, catalogue);
    return found(
      'symbol',
      names.map((name) => (/^[a-z_]\w*$/i.test(name) ? `:${name}` : `:'${name}'`)),
    );
  }
  if (KEYWORDS.includes(word) || /[.|]\s*$/.test(before)) return undefined;
  const insideList = before.split(/[[{]/).length > before.split(/[\]}]/).length;
  if (/,\s*$/.test(before) && !insideList)
    return found(
      'opt',
      optsAfter(before, earlier, catalogue).map((opt) => `${opt}:`),
    );
  return found(
    'function',
    catalogue.functions.map(({ name }) => name),
  );
}
