import { highlightCode, tagHighlighter } from '@lezer/highlight';
import type { PiecePart } from '@tutti/protocol/piece-schemas';
import { memo, type ReactElement, type ReactNode } from 'react';
import { CODE_TAGS, rubyLanguage } from '../editor/index.ts';

const classes = tagHighlighter(Object.entries(CODE_TAGS).map(([name, tag]) => ({ tag, class: `code-${name}` })));

function colouredLines(text: string): ReactNode[][] {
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

/** Each line carries its part's place in the list and its number, so that a player can light it. */
export const PartCode = memo(function PartCode(props: PiecePart & { index: number; named: boolean }): ReactElement {
  const { name, text, index, named } = props;
  return (
    <div className="part-code">
      {named && <b>{name}</b>}
      <div role="group" aria-label={named ? `Code of ${name}` : 'Code'} tabIndex={0}>
        {colouredLines(text.trimEnd()).map((line, at) => (
          <code key={at} data-place={`${index}:${at + 1}`}>
            {line}
          </code>
        ))}
      </div>
    </div>
  );
});
