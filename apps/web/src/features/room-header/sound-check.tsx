import { Check, CircleAlert, Ellipsis } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { useRoom } from '../room/index.ts';
import { SOUND_CHECKS } from './sound-checks.ts';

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

  return (
    <Dialog title="Sound check" onClose={onClose}>
      <ol className="checks">
        {SOUND_CHECKS.map(({ name }, index) => (
          <li key={name} className={index < passed ? 'good' : index === passed && failed ? 'bad' : 'muted'}>
            {index < passed ? <Check /> : index === passed && failed ? <CircleAlert /> : <Ellipsis />}
            {name}: {index < passed ? 'works' : index > passed ? 'not checked yet' : failed ? 'failed' : 'checking'}
          </li>
        ))}
      </ol>
      <p aria-live="polite">
        {failed && step?.remedy}
        {!step &&
          'Tutti is playing a drum beat. If you cannot hear it, turn the computer up and check the headphones. On an iPad, turn silent mode off.'}
      </p>
      <footer>
        <button className="button" onClick={() => setProgress({ passed: 0, failed: false, round: round + 1 })}>
          Check again
        </button>
      </footer>
    </Dialog>
  );
}
