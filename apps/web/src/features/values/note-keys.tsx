import { useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { isBlackKey, noteName } from '../../base/music/notes.ts';
import { t } from '../../base/words/translate.ts';
import { NOTES } from './value-at.ts';

const KEYS = 25;
const WHITE_KEYS = 15;
const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 12,
  PageDown: -12,
};

const inRange = (note: number): number => Math.max(NOTES.lowest, Math.min(NOTES.highest, note));

/** The C at the left end of two octaves that have the note near their middle. */
const lowestAround = (note: number): number => Math.min(NOTES.highest - 24, inRange(12 * Math.round(note / 12) - 12));

interface NoteKeysProps {
  note: number;
  onPick: (note: number, continues: boolean) => void;
}

/** Two octaves to pick a note from. To a keyboard or a screen reader it is a slider. */
export function NoteKeys({ note, onPick }: NoteKeysProps): ReactElement {
  // The keys stay put under a finger, and move on once it has left an end key.
  const [held, hold] = useState(() => lowestAround(note));
  const [isPressed, setPressed] = useState(false);
  const lowest = isPressed || (note > held && note < held + KEYS - 1) ? held : lowestAround(note);
  if (lowest !== held) hold(lowest);
  const keys = Array.from({ length: KEYS }, (_, index) => lowest + index);
  const whites = keys.filter((key) => !isBlackKey(key));

  function point({ type, currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const isFirst = type === 'pointerdown';
    if (isFirst) currentTarget.setPointerCapture(pointerId);
    else if (!currentTarget.hasPointerCapture(pointerId)) return;
    setPressed(true);
    const key = Number(document.elementFromPoint(clientX, clientY)?.getAttribute('data-note'));
    if (key > 0 && (isFirst || key !== note)) onPick(key, !isFirst);
  }

  function step(event: KeyboardEvent): void {
    const by = STEPS[event.key];
    if (by === undefined) return;
    event.preventDefault();
    onPick(inRange(note + by), event.repeat);
  }

  return (
    <div
      className="note-keys"
      dir="ltr"
      role="slider"
      tabIndex={0}
      aria-label={t('Note', undefined, 'of music')}
      aria-valuemin={NOTES.lowest}
      aria-valuemax={NOTES.highest}
      aria-valuenow={note}
      aria-valuetext={`${noteName(note)}, ${note}`}
      onPointerDown={point}
      onPointerMove={point}
      onLostPointerCapture={() => setPressed(false)}
      onKeyDown={step}
    >
      {keys.map((key) => (
        <i
          key={key}
          data-note={key}
          data-name={key % 12 === 0 ? key : undefined}
          className={`${isBlackKey(key) ? 'black' : 'white'} ${key === note ? 'chosen' : ''}`}
          style={isBlackKey(key) ? { left: `${(100 * whites.indexOf(key + 1)) / WHITE_KEYS}%` } : undefined}
        />
      ))}
    </div>
  );
}
