import {
  HighlightStyle,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
  type StreamParser,
} from '@codemirror/language';
import { ruby } from '@codemirror/legacy-modes/mode/ruby';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

/** Ruby's mode, with the label in `amp: 2` told apart from the symbol in `:amp`. */
const sonicPi: StreamParser<unknown> = {
  ...ruby,
  token(stream, state) {
    const style = ruby.token(stream, state);
    return style === 'atom' && stream.current().endsWith(':') ? 'labelName' : style;
  },
  languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*(?:end|else|elsif|when|rescue|[\]}])$/ },
};

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--code-keyword)', fontWeight: '600' },
  { tag: tags.atom, color: 'var(--code-symbol)' },
  { tag: tags.labelName, color: 'var(--code-opt)' },
  { tag: tags.number, color: 'var(--code-number)' },
  { tag: [tags.string, tags.special(tags.string)], color: 'var(--code-string)' },
  { tag: tags.comment, color: 'var(--code-comment)', fontStyle: 'italic' },
]);

export const rubyMode: Extension = [StreamLanguage.define(sonicPi), syntaxHighlighting(colours), indentUnit.of('  ')];
