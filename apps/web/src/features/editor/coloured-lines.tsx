import { highlightCode, tagHighlighter } from '@lezer/highlight';
import type { ReactNode } from 'react';
import { CODE_TAGS, rubyLanguage } from './ruby-mode.ts';

const classes = tagHighlighter(Object.entries(CODE_TAGS).map(([name, tag]) => ({ tag, class: `code-${name}` })));

export function colouredLines(text: string): ReactNode[][] {
  const lines: ReactNode[][] = [[]];
  const put = (words: string, className: string): void => {
    const line = lines.at(-1)!;
    line.push(
      <span key={line.length} className={className || undefined}>
        {words}
      </span>,
    );
  };
  highlightCode(text, rubyLanguage.parser.parse(text), classes, put, () => lines.push([]));
  return lines;
}
