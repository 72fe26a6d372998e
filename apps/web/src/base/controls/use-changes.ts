import { useEffect, useEffectEvent, useRef, useState } from 'react';

/** A slider that is being dragged sends its value no more often than this. */
const SEND_EVERY_MS = 150;
/** By then the server has answered, or is not going to. */
const SHOWN_FOR_MS = 1500;

/** Changes that show at once, are sent at a steady pace, and then give way to what the server says. */
export function useChanges<Changes extends object>(
  send: (changes: Partial<Changes>) => void,
): [Partial<Changes>, (changes: Partial<Changes>) => void] {
  const [shown, setShown] = useState<Partial<Changes>>();
  const unsent = useRef<Partial<Changes>>(undefined);
  const changedAt = useRef(0);
  const flush = useEffectEvent(() => {
    if (unsent.current) send(unsent.current);
    unsent.current = undefined;
  });

  const busy = shown !== undefined;
  useEffect(() => {
    if (!busy) return;
    flush();
    const timer = setInterval(() => {
      flush();
      if (performance.now() - changedAt.current > SHOWN_FOR_MS) setShown(undefined);
    }, SEND_EVERY_MS);
    return () => {
      clearInterval(timer);
      flush();
    };
  }, [busy]);

  function change(changes: Partial<Changes>): void {
    unsent.current = { ...unsent.current, ...changes };
    changedAt.current = performance.now();
    setShown((earlier) => ({ ...earlier, ...changes }));
  }
  return [shown ?? {}, change];
}
