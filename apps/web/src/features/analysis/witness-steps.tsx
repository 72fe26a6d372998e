import type { Analysis } from '@tutti/sessions';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';
import type { PartEditor, WitnessPlace } from '../editor/index.ts';
import { useCueWords } from './cue-words.ts';
import { SequenceChart } from './sequence-chart.tsx';
import './witness-steps.css';

interface WitnessStepsProps {
  editor: PartEditor;
  analysis: Analysis;
  place: WitnessPlace;
}

/** Steps through a run that ends in a deadlock. The editor lights the lines of each step. */
export function WitnessSteps({ editor, analysis, place: { witness, step } }: WitnessStepsProps): ReactElement {
  const { told } = useCueWords(analysis);
  const { steps, skipped } = witness;
  const isLast = step === steps.length - 1;
  return (
    <div className="witness" role="group" aria-label={t('How it gets stuck')}>
      <div className="controls">
        <button
          className="button small"
          aria-disabled={step === 0}
          onClick={() => editor.showWitness(witness, Math.max(0, step - 1))}
        >
          <ChevronLeft /> {t('Back')}
        </button>
        <button
          className="button small primary"
          autoFocus
          onClick={() => editor.showWitness(witness, isLast ? 0 : step + 1)}
        >
          {isLast ? t('Again') : t('Next step')} <ChevronRight />
        </button>
        <p role="status">
          <span className="muted">
            {t('Step {step, number} of {count, number}.', { step: skipped + step + 1, count: skipped + steps.length })}
          </span>{' '}
          {told(steps[step]!)}
        </p>
        <button className="button small" onClick={() => editor.closeWitness()}>
          {t('Done')}
        </button>
      </div>
      <div className="chart" tabIndex={0} role="group" aria-label={t('Who cues whom')}>
        <SequenceChart analysis={analysis} steps={steps} current={step} />
      </div>
    </div>
  );
}
