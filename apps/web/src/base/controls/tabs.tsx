import { useId, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { PanelBoundary } from './error-boundary.tsx';

interface TabsProps {
  label: string;
  className: string;
  /** Only the chosen tab's panel is rendered. */
  panels: Record<string, ReactNode>;
}

export function Tabs({ label, className, panels }: TabsProps): ReactElement {
  const names = Object.keys(panels);
  const [chosen, choose] = useState(0);
  const id = useId();

  function step({ key, currentTarget }: KeyboardEvent): void {
    const wanted = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[key];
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
            {name}
          </button>
        ))}
      </div>
      <div key={chosen} id={`${id}-panel`} role="tabpanel" aria-labelledby={`${id}-${chosen}`} tabIndex={0}>
        <PanelBoundary>{panels[names[chosen] ?? '']}</PanelBoundary>
      </div>
    </section>
  );
}
