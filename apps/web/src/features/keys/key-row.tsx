import type { Key } from '@tutti/protocol';
import { useEffect, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { Keyboard } from '../../base/keyboard/keyboard.ts';
import { useStore } from '../../base/state/store.ts';

export interface Cap {
  key: Key;
  /** For a screen reader. */
  label: string;
  /** What is printed on it, and the computer's key that plays it. */
  name?: string;
  letter?: string;
  /** The note as code writes it. */
  number?: number;
  className?: string;
}

interface KeyRowProps {
  label: string;
  className: string;
  caps: Cap[];
  keyboard: Keyboard;
}

const SOURCE = 'screen';
/** A screen reader clicks a key, and cannot hold it. */
const CLICK_MS = 400;
const isPlayKey = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';

/** Keys that are down for as long as a finger, the mouse or the space bar holds them. Arrows move along the row. */
export function KeyRow({ label, className, caps, keyboard }: KeyRowProps): ReactElement {
  const held = useStore(keyboard.held);
  const [focused, setFocused] = useState(0);
  useEffect(() => () => keyboard.releaseAll(SOURCE), [keyboard]);

  const lift = ({ pointerId, timeStamp }: PointerEvent): void => keyboard.release(`${SOURCE} ${pointerId}`, timeStamp);

  function touch(key: Key, event: PointerEvent): void {
    const { pointerId, timeStamp, buttons, currentTarget } = event;
    if (buttons !== 1) return;
    // A finger that slides must reach the next key.
    if (currentTarget.hasPointerCapture(pointerId)) currentTarget.releasePointerCapture(pointerId);
    keyboard.press(`${SOURCE} ${pointerId}`, key, timeStamp);
  }

  function step(event: KeyboardEvent): void {
    const shown = [...event.currentTarget.querySelectorAll('button')].filter(({ offsetWidth }) => offsetWidth > 0);
    const wanted = { ArrowLeft: focused - 1, ArrowRight: focused + 1, Home: 0, End: shown.length - 1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    shown[wanted]?.focus();
  }

  function click(key: Key, timeStamp: number): void {
    keyboard.press(`${SOURCE} click ${key}`, key, timeStamp);
    setTimeout(() => keyboard.release(`${SOURCE} click ${key}`, performance.now()), CLICK_MS);
  }

  return (
    <div dir="ltr" role="toolbar" aria-label={label} className={className} onKeyDown={step}>
      {caps.map(({ key, label, name, number, letter, className }, index) => (
        <button
          key={index}
          className={className}
          aria-label={label}
          aria-pressed={held.has(key)}
          tabIndex={index === focused ? 0 : -1}
          onFocus={() => setFocused(index)}
          onBlur={({ timeStamp }) => keyboard.release(`${SOURCE} space`, timeStamp)}
          onPointerDown={(event) => touch(key, event)}
          onPointerEnter={(event) => touch(key, event)}
          onPointerUp={lift}
          onPointerLeave={lift}
          onPointerCancel={lift}
          onContextMenu={(event) => event.preventDefault()}
          onClick={({ detail, timeStamp }) => detail === 0 && click(key, timeStamp)}
          onKeyDown={(event) => {
            if (!isPlayKey(event) || event.ctrlKey || event.metaKey) return;
            event.preventDefault();
            keyboard.press(`${SOURCE} space`, key, event.timeStamp);
          }}
          onKeyUp={(event) => {
            if (!isPlayKey(event)) return;
            event.preventDefault();
            keyboard.release(`${SOURCE} space`, event.timeStamp);
          }}
        >
          {letter && (
            <kbd translate="no" aria-hidden>
              {letter}
            </kbd>
          )}
          {name}
          {number && <b>{number}</b>}
        </button>
      ))}
    </div>
  );
}
