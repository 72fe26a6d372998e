import { BUTTONS } from '@tutti/protocol';
import { useEffect, useEffectEvent } from 'react';
import type { Keyboard } from '../../base/keyboard/keyboard.ts';
import { t } from '../../base/words/translate.ts';

/** From the lowest c up, by where they lie on the keyboard, whatever its language. */
const PIANO_PLACES = [...'AWSEDFTGYHUJKOLP'];
export const PIANO_LETTERS = [...t('AWSEDFTGYHUJKOLP', undefined, 'what your keyboards have where a US one has these')];
const OCTAVE_KEYS: Record<string, number> = { KeyZ: -1, KeyX: 1 };
const SOURCE = 'computer';

const isTyping = ({ target }: KeyboardEvent): boolean =>
  // eslint-disable-next-line lingui/no-unlocalized-strings -- a selector
  target instanceof Element && target.closest('input, textarea, select, dialog, .cm-editor') !== null;

/** Plays from the computer's keys for as long as the component is shown, unless they are being typed with. */
export function useComputerKeys(keyboard: Keyboard, lowest: number, shift: (octaves: number) => void): void {
  const down = useEffectEvent((event: KeyboardEvent) => {
    const { code, timeStamp, repeat } = event;
    // A Mac reports no key as coming up while Cmd is down.
    if (event.metaKey) return keyboard.releaseAll(SOURCE);
    if (event.ctrlKey || event.altKey || isTyping(event)) return;
    const step = PIANO_PLACES.findIndex((letter) => code === `Key${letter}`);
    const key = step >= 0 ? lowest + step : BUTTONS.find((_, index) => code === `Digit${index + 1}`);
    const octaves = OCTAVE_KEYS[code];
    if (key === undefined && octaves === undefined) return;
    event.preventDefault();
    if (repeat) return;
    if (key === undefined) shift(octaves ?? 0);
    else keyboard.press(`${SOURCE} ${code}`, key, timeStamp);
  });

  useEffect(() => {
    const closing = new AbortController();
    window.addEventListener('keydown', (event) => down(event), closing);
    window.addEventListener(
      'keyup',
      ({ code, timeStamp }) => keyboard.release(`${SOURCE} ${code}`, timeStamp),
      closing,
    );
    return () => {
      closing.abort();
      keyboard.releaseAll(SOURCE);
    };
  }, [keyboard]);
}
