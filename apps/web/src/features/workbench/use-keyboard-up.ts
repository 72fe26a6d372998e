import { EditorView } from '@codemirror/view';
import { useEffect, useState } from 'react';
import { isTouchScreen } from '../../base/keyboard/touch-screen.ts';

/** Less than any keyboard, and more than a browser's own bars. */
const KEYBOARD_PIXELS = 150;
/** A phone on its side has no room for more than the code, whatever its keyboard does. */
const SHORT_PIXELS = 520;

/** The greatest height that has been seen at each width. */
const fullHeights = new Map<number, number>();

/**
 * Whether a touch screen's keyboard is up for the editor, and the function that puts it away. No browser says so, but
 * the visible part of the page shrinks. The root element carries the answer and that part's place, for the styles.
 */
export function useKeyboardUp(view: EditorView): [boolean, () => void] {
  const [isUp, setUp] = useState(false);
  const [timesPutAway, countPutAway] = useState(0);

  useEffect(() => {
    const viewport = window.visualViewport;
    if (!viewport || !isTouchScreen()) return;
    const root = document.documentElement;
    // It stays true while a button has the focus, or the button would move from under the finger that presses it.
    let isForEditor = view.hasFocus;
    let wasUp = false;

    const measure = ({ type }: { type?: string } = {}): void => {
      const height = viewport.height * viewport.scale;
      const full = Math.max(height, fullHeights.get(root.clientWidth) ?? 0);
      fullHeights.set(root.clientWidth, full);
      const up = isForEditor && (height < full - KEYBOARD_PIXELS || height < SHORT_PIXELS);
      root.toggleAttribute('data-keyboard-up', up);
      root.style.setProperty('--visible-height', `${height}px`);
      root.style.setProperty('--visible-top', `${viewport.scale > 1 ? 0 : viewport.offsetTop}px`);
      setUp(up);
      if (up && (!wasUp || type === 'resize'))
        view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, { yMargin: 30 }) });
      wasUp = up;
    };
    const onFocus = ({ target }: Event): void => {
      if (target === view.contentDOM) isForEditor = true;
      // eslint-disable-next-line lingui/no-unlocalized-strings -- a selector
      else if (target instanceof Element && target.closest('dialog, textarea, input:not([type=range])'))
        isForEditor = false;
      // Not at once: the view may be in the midst of a change.
      queueMicrotask(measure);
    };

    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ['resize', 'scroll']) viewport.addEventListener(type, measure, { signal });
    document.addEventListener('focusin', onFocus, { signal });
    measure();
    return () => {
      listening.abort();
      root.removeAttribute('data-keyboard-up');
    };
  }, [view, timesPutAway]);

  function putAway(): void {
    view.contentDOM.blur();
    countPutAway(timesPutAway + 1);
  }
  return [isUp, putAway];
}
