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
import { editorWords } from './editor-words.ts';

/** Ruby's mode, with the label in `amp: 2` told apart from the symbol in `:amp`. */
const sonicPi: StreamParser<unknown> = {
  ...ruby,
  token(stream, state) {
    const style = ruby.token(stream, state);
    return style === 'atom' && stream.current().endsWith(':') ? 'labelName' : style;
  },
  languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*(?:end|else|elsif|when|rescue|[\]}])$/ },
};

export const rubyLanguage = StreamLanguage.define(sonicPi);

/** Each has a colour in the themes, such as `--code-keyword`. */
export const CODE_TAGS = {
  keyword: tags.keyword,
  symbol: tags.atom,
  opt: tags.labelName,
  number: tags.number,
  string: [tags.string, tags.special(tags.string)],
  comment: tags.comment,
};

const colours = HighlightStyle.define(
  Object.entries(CODE_TAGS).map(([name, tag]) => ({
    tag,
    color: `var(--code-${name})`,
    ...(name === 'keyword' && { fontWeight: '600' }),
    ...(name === 'comment' && { fontStyle: 'italic' }),
  })),
);

export const rubyMode: Extension = [rubyLanguage, syntaxHighlighting(colours), editorWords, indentUnit.of('  ')];
