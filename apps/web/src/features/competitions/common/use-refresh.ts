import { useEffect, useEffectEvent } from 'react';

/** Calls `refresh` every so often while the page can be seen, and on coming back to it. */
export function useRefresh(refresh: () => void, seconds: number): void {
  const onDue = useEffectEvent(() => document.hidden || refresh());
  useEffect(() => {
    const due = (): unknown => onDue();
    const timer = setInterval(due, 1000 * seconds);
    addEventListener('focus', due);
    return () => {
      clearInterval(timer);
      removeEventListener('focus', due);
    };
  }, [seconds]);
}
