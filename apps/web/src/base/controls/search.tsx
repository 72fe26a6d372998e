import type { ReactElement } from 'react';
import { t } from '../words/translate.ts';

/** Whether every word of the query is somewhere in the texts. */
export function matching(query: string, ...texts: string[]): boolean {
  const all = texts.join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/[\s:]+/)
    .every((word) => all.includes(word));
}

interface SearchProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** Words to try, for a child who would not think of any. */
  ideas?: readonly string[];
}

export function Search({ label, value, onChange, ideas = [] }: SearchProps): ReactElement {
  return (
    <>
      <div className="search">
        <input
          type="search"
          aria-label={label}
          placeholder={label}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      </div>
      {value === '' && ideas.length > 0 && (
        <div className="search-ideas" role="group" aria-label={t('Words to try')}>
          {ideas.map((idea) => (
            <button key={idea} onClick={() => onChange(idea)}>
              {idea}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
