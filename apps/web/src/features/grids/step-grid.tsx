import { useState, type CSSProperties, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { t } from '../../base/words/translate.ts';

export interface GridRow {
  /** For a screen reader. */
  name: string;
  hue: number;
  head: ReactNode;
  tail?: ReactNode;
  steps: boolean[];
}

interface StepGridProps {
  label: string;
  rows: GridRow[];
  stepsInBeat: number;
  /** The step that is sounding. */
  now: number | undefined;
  readOnly: boolean;
  onTap: (row: number, step: number) => void;
}

const MOVES: Record<string, [rows: number, steps: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));

/** Squares that are on or off. Tab reaches one of them, and the arrow keys the others. */
export function StepGrid({ label, rows, stepsInBeat, now, readOnly, onTap }: StepGridProps): ReactElement {
  const [focused, setFocused] = useState({ row: 0, step: 0 });
  const placeNear = (wantedRow: number, step: number): typeof focused => {
    const row = within(wantedRow, rows.length);
    return { row, step: within(step, rows[row]?.steps.length ?? 0) };
  };
  const current = placeNear(focused.row, focused.step);
  const columns = Math.max(...rows.map(({ steps }) => steps.length));

  function move(event: KeyboardEvent<HTMLElement>): void {
    const by = MOVES[event.key];
    if (!by) return;
    event.preventDefault();
    const { row, step } = placeNear(current.row + by[0], current.step + by[1]);
    event.currentTarget.closest('.step-grid')?.querySelector<HTMLElement>(`[data-place="${row},${step}"]`)?.focus();
  }

  return (
    <div
      dir="ltr"
      className="step-grid"
      role="group"
      aria-label={label}
      style={{ '--steps': columns } as CSSProperties}
    >
      {rows.map(({ name, hue, head, tail, steps }, row) => (
        <div key={row} className="step-row coloured" style={{ '--hue': hue } as CSSProperties}>
          {head}
          {steps.map((isOn, step) => (
            <button
              key={step}
              className="step"
              data-place={`${row},${step}`}
              data-off-beat={Math.floor(step / stepsInBeat) % 2 === 1 || undefined}
              data-now={(now !== undefined && now % steps.length === step) || undefined}
              aria-label={t('{name}, step {step}', { name, step: step + 1 })}
              aria-pressed={isOn}
              aria-disabled={readOnly}
              tabIndex={row === current.row && step === current.step ? 0 : -1}
              onFocus={() => setFocused({ row, step })}
              onKeyDown={move}
              onClick={() => readOnly || onTap(row, step)}
            />
          ))}
          {tail}
        </div>
      ))}
    </div>
  );
}
