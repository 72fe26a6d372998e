import type { ReactNode } from 'react';

/** Words between backticks are code. */
export const withCode = (text: string): ReactNode[] =>
  text.split('`').map((words, index) =>
    index % 2 === 1 ? (
      <code key={index} translate="no" dir="ltr">
        {words}
      </code>
    ) : (
      words
    ),
  );
