import { ChevronsLeft, ChevronsRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Select } from '../../base/controls/controls.tsx';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { MOST_STEPS } from './code-lines.ts';
import { usePlaying } from './use-playing-step.ts';

const FEWEST_STEPS = 4;

interface GridHeadProps {
  /** The name of each loop that the grid can show. With none, it is waiting for its first tap. */
  loops: (string | undefined)[];
  chosen: number;
  onChoose: (index: number) => void;
  steps: number;
  onResize: (factor: 2 | 0.5) => void;
  children: ReactNode;
}

function Hint({ isNew }: { isNew: boolean }): string {
  const { editable } = useRoom();
  const isPlaying = usePlaying();
  if (!editable) return t('You can look, but not change it just now.');
  if (isNew) return t('Tap a square, and its code appears.');
  return isPlaying ? t('Keep tapping while it plays.') : t('Press Run to hear it go round.');
}

/** The buttons above a grid. */
export function GridHead({ loops, chosen, onChoose, steps, onResize, children }: GridHeadProps): ReactElement {
  const { editable } = useRoom();
  const isNew = loops.length === 0;
  const options = Object.fromEntries(loops.map((name, index) => [index, `${index + 1}  ${name ?? ''}`]));
  return (
    <div className="grid-head">
      {loops.length > 1 && (
        <Select
          label={t('Which loop')}
          value={String(chosen)}
          options={options}
          onChange={(index) => onChoose(+index)}
        />
      )}
      <p className="muted">
        <Hint isNew={isNew} />
      </p>
      {editable && !isNew && (
        <>
          {children}
          <button className="button small" disabled={steps < 2 * FEWEST_STEPS} onClick={() => onResize(0.5)}>
            <ChevronsLeft className="small-icon" /> {t('Shorter')}
          </button>
          <button className="button small" disabled={2 * steps > MOST_STEPS} onClick={() => onResize(2)}>
            {t('Longer')} <ChevronsRight className="small-icon" />
          </button>
        </>
      )}
    </div>
  );
}
