import { Check, CircleAlert, Ellipsis } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { SOUND_CHECKS } from './sound-checks.ts';
import './sound-check.css';

const STEP_LOOKS = {
  works: { words: t('works', undefined, 'result of a check'), tone: 'good', icon: <Check /> },
  failed: { words: t('failed', undefined, 'result of a check'), tone: 'bad', icon: <CircleAlert /> },
  checking: { words: t('checking'), tone: 'muted', icon: <Ellipsis /> },
  waiting: { words: t('not checked yet'), tone: 'muted', icon: <Ellipsis /> },
};

export function SoundCheck({ onClose }: { onClose: () => void }): ReactElement {
  const { visit } = useRoom();
  const [{ passed, failed, round }, setProgress] = useState({ passed: 0, failed: false, round: 0 });
  const step = SOUND_CHECKS[passed];

  useEffect(() => {
    let wanted = true;
    void step?.passes(visit).then((ok) => wanted && setProgress({ passed: passed + Number(ok), failed: !ok, round }));
    return () => {
      wanted = false;
    };
  }, [visit, step, passed, round]);

  function stateOf(index: number): keyof typeof STEP_LOOKS {
    if (index === passed) return failed ? 'failed' : 'checking';
    return index < passed ? 'works' : 'waiting';
  }

  return (
    <Dialog title={t('Sound check')} onClose={onClose}>
      <ol className="checks">
        {SOUND_CHECKS.map(({ name }, index) => (
          <li key={name} className={STEP_LOOKS[stateOf(index)].tone}>
            {STEP_LOOKS[stateOf(index)].icon}
            {name}: {STEP_LOOKS[stateOf(index)].words}
          </li>
        ))}
      </ol>
      <p aria-live="polite">
        {failed && step?.remedy}
        {!step &&
          t(
            'Tutti is playing a drum beat. If you cannot hear it, turn the computer up and check the headphones. On an iPad, turn silent mode off.',
          )}
      </p>
      <footer>
        <button className="button" onClick={() => setProgress({ passed: 0, failed: false, round: round + 1 })}>
          {t('Check again')}
        </button>
      </footer>
    </Dialog>
  );
}
