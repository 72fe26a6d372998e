import lingui from 'eslint-plugin-lingui';

/** A string is taken for words if it opens with a capitalised word, or has two words in a row. */
const NOT_WORDS = String.raw`^(?![A-Z][a-z’']+(?:[ ,.!?…:]|$))(?![^]*[A-Za-z]{2},? [a-z]{2})[^]*$`;
const KEYS_AND_NAMES =
  '^(Tutti|Sonic Pi|Enter|Escape|Tab|Backspace|Delete|Home|End|Shift|Control|Alt|Meta|Cmd|Space|English|not saved)$';
const QUERY_WORDS = String.raw`^([\w.*]+ as \w+|is not|not (in|like)|is (not )?distinct from|(repeatable|read) \w+|set null)$`;

/** Finds words that a pupil, teacher or judge could read, and that are not a message. */
export const bareText = {
  plugins: { lingui },
  rules: {
    'lingui/no-unlocalized-strings': [
      'error',
      {
        ignore: [NOT_WORDS, KEYS_AND_NAMES, QUERY_WORDS],
        // Styles, programs, Ruby's own words, and tables whose names say that they are not shown.
        ignoreNames: [
          'className',
          'code',
          'answer',
          'example',
          'for',
          'starter',
          'solution',
          'insert',
          'rubyMessage',
          { regex: { pattern: '_(CODE|RUBY|SQL|IN_FILES)$' } },
        ],
        ignoreFunctions: [
          't',
          'rich',
          'named',
          'msg',
          'phrase',
          // For developers, and for whoever runs the command.
          'Error',
          'RangeError',
          'TypeError',
          'PlainError',
          'RegExp',
          'onFault',
          'console.*',
          '*log.*',
          'sql*',
          '*.describe',
          '*.header',
          // The names of parameters and classes, which are code.
          'words',
          'anyValue',
          'RClass',
          'midi',
        ],
      },
    ],
  },
};
