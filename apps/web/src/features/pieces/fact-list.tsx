import type { ReactElement, ReactNode } from 'react';

export type Fact = [name: string, words: ReactNode];
import './pieces.css';

/** Facts by their names. An empty one is left out. */
export function FactList({ facts }: { facts: Fact[] }): ReactElement {
  return (
    <dl className="version-facts">
      {facts.map(
        ([name, words]) =>
          words && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{words}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
