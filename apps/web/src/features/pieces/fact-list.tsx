import type { ReactElement, ReactNode } from 'react';
import './pieces.css';

/** Facts by their names. An empty one is left out. */
export function FactList({ facts }: { facts: Record<string, ReactNode> }): ReactElement {
  return (
    <dl className="version-facts">
      {Object.entries(facts).map(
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
