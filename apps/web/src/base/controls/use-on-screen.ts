import { useEffect, useRef, type RefObject } from 'react';

/** Whether any of an element can be seen, for drawing that is not worth doing otherwise. It renders nothing again. */
export function useOnScreen(element: RefObject<Element | null>): RefObject<boolean> {
  const onScreen = useRef(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => (onScreen.current = entries.at(-1)?.isIntersecting ?? false),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return onScreen;
}
