import type { ReactElement } from 'react';
import { Link } from 'wouter';

interface SectionsProps {
  label: string;
  /** Each section's name, by the last step of its address. */
  names: Record<string, string>;
  base: string;
  current: string;
  onClick?: () => void;
}

/** The links between the sections of one page. */
export function Sections({ label, names, base, current, onClick }: SectionsProps): ReactElement {
  return (
    <nav className="sections" aria-label={label}>
      {Object.entries(names).map(([slug, name]) => (
        <Link
          key={slug}
          href={`${base}/${slug}`}
          aria-current={slug === current ? 'page' : undefined}
          onClick={onClick}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
