import { useId, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { translator } from '../words/translate.ts';
import { PanelBoundary } from './error-boundary.tsx';

interface TabsProps {
  label: string;
  className: string;
  /** Only the chosen tab's panel is rendered. */
  panels: Record<string, { title: string; content: ReactNode }>;
  /** The tab that is chosen at first. */
  first?: string;
  /** How many things wait in some of the tabs. */
  counts?: Record<string, { count: number; inWords: string }>;
  /** A tab that is shown in place of the chosen one, until another is chosen. */
  override?: { name: string; onLeave: () => void };
}

export function Tabs({ label, className, panels, first, counts = {}, override }: TabsProps): ReactElement {
  const names = Object.keys(panels);
  const [picked, pick] = useState(Math.max(0, names.indexOf(first ?? '')));
  const chosen = override ? names.indexOf(override.name) : picked;
  const id = useId();

  function choose(index: number): void {
    override?.onLeave();
    pick(index);
  }

  function step({ key, currentTarget }: KeyboardEvent): void {
    const toRight = translator().isRightToLeft ? -1 : 1;
    const wanted = { ArrowLeft: chosen - toRight, ArrowRight: chosen + toRight, Home: 0, End: -1 }[key];
    if (wanted === undefined) return;
    const index = (wanted + names.length) % names.length;
    choose(index);
    (currentTarget.children[index] as HTMLElement).focus();
  }

  return (
    <section className={`tabs ${className}`} aria-label={label}>
      <div role="tablist" aria-label={label} onKeyDown={step}>
        {names.map((name, index) => (
          <button
            key={name}
            id={`${id}-${index}`}
            role="tab"
            aria-selected={index === chosen}
            aria-controls={`${id}-panel`}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => choose(index)}
          >
            {panels[name]?.title}
            {counts[name]?.count ? (
              <span className="count" role="img" aria-label={counts[name].inWords}>
                {counts[name].count}
              </span>
            ) : undefined}
          </button>
        ))}
      </div>
      <div key={chosen} id={`${id}-panel`} role="tabpanel" aria-labelledby={`${id}-${chosen}`} tabIndex={0}>
        <PanelBoundary>{panels[names[chosen] ?? '']?.content}</PanelBoundary>
      </div>
    </section>
  );
}
