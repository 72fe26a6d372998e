import { isAuthor } from '@tutti/classroom';
import { Bot, Drum, Ghost, Guitar, Rocket, type LucideIcon } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore, type CSSProperties, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import type { PartText } from '../../base/text/part-text.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { useRoom, type Visit } from '../room/index.ts';
import { StartLesson } from '../tasks/index.ts';
import { compose, type Mood } from './compose.ts';
import './first-sound.css';

const PADS: { mood: Mood; label: string; Picture: LucideIcon; hue: number }[] = [
  { mood: 'beat', label: t('Boom', undefined, 'a sound, as a child would imitate it'), Picture: Drum, hue: 25 },
  { mood: 'tune', label: t('Twang', undefined, 'a sound, as a child would imitate it'), Picture: Guitar, hue: 140 },
  { mood: 'robot', label: t('Bleep', undefined, 'a sound, as a child would imitate it'), Picture: Bot, hue: 205 },
  { mood: 'ghost', label: t('Wooo', undefined, 'a sound, as a child would imitate it'), Picture: Ghost, hue: 275 },
  { mood: 'rocket', label: t('Zoom', undefined, 'a sound, as a child would imitate it'), Picture: Rocket, hue: 330 },
];

/** Every pad's sound has died away after this many beats. */
const LONGEST_BEATS = 3;

/** Whether a part holds nothing but what a pad has written. */
function useIsUntouched({ workspaces }: PartText, written: string): boolean {
  return useSyncExternalStore(
    (onChange) => {
      for (const { text } of workspaces) text.observe(onChange);
      return () => workspaces.forEach(({ text }) => text.unobserve(onChange));
    },
    () =>
      workspaces.every(
        ({ text }) => text.length === 0 || (text.length === written.length && text.toJSON() === written),
      ),
  );
}

/** A pad is heard in private. Once it has rung out, the pupil hears the room again. */
function useBackToRoom(visit: Visit, written: string, bpm: number): void {
  const run = useStore(visit.lastRun);
  useEffect(() => {
    if (!run || run.source !== written) return undefined;
    const { music } = visit;
    const end = (): void => {
      const { practising, loading } = visit.state.get();
      if (practising && !loading && visit.music === music) visit.stop();
    };
    const timer = setTimeout(end, run.heardAt + (LONGEST_BEATS * 60_000) / bpm - performance.now());
    return () => clearTimeout(timer);
  }, [visit, run, written, bpm]);
}

/** Under an empty editor: pictures that each write a few lines and play them, and then the way to the first lesson. */
export function FirstSound(): ReactElement | undefined {
  const { visit, you, room, shown, text, editor, editable } = useRoom();
  const [written, setWritten] = useState('');
  const [hasMovedOn, setHasMovedOn] = useState(false);
  const isUntouched = useIsUntouched(text, written);
  const { text: open, index } = useStore(text.open);
  useBackToRoom(visit, written, room.settings.bpm);
  if (you.role !== 'pupil' || !isAuthor(you, shown) || !editor || !editable || hasMovedOn) return undefined;
  // A pupil who changes a pad's code keeps the way to the lesson, until they turn to another tab.
  const isLedOn = written !== '' && text.workspaces.every((tab) => tab.text === open || tab.text.length === 0);
  if (!isUntouched && !isLedOn) return undefined;

  function tap(mood: Mood): void {
    const code = compose(mood, Math.random);
    setWritten(code);
    text.replace(index, code);
    if (!visit.listening.mayPractise) return visit.run();
    // From silence, so that it need not wait for the next bar.
    if (visit.state.get().practising) visit.stop();
    visit.practise();
  }

  function startLesson(code: string): void {
    setHasMovedOn(true);
    try {
      text.openCode(code);
    } catch (error) {
      visit.notify(messageOf(error));
    }
  }

  return (
    <section className={written ? 'first-sound begun' : 'first-sound'} aria-label={t('Your first sound')}>
      <p aria-live="polite">
        {written ? t('You made that! Those lines are your code.') : t('Tap one to make a sound')}
      </p>
      {isUntouched && (
        <div className="pads">
          {PADS.map(({ mood, label, Picture, hue }) => (
            <button key={mood} style={{ '--hue': hue } as CSSProperties} onClick={() => tap(mood)}>
              <Picture /> {label}
            </button>
          ))}
        </div>
      )}
      {written && <StartLesson onStart={startLesson} />}
    </section>
  );
}
