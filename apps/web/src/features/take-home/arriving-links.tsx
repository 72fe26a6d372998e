import { lazy, Suspense, useEffect, useState, type ReactElement } from 'react';

const ReadingDialog = lazy(() => import('./reading-dialog.tsx'));

const inAddress = (): string | undefined => (location.hash.startsWith('#code') ? location.hash : undefined);

/** Opens for reading a program that comes in the page's address, or in a link that is pasted into the editor. */
export function ArrivingLinks(): ReactElement {
  const [link, setLink] = useState(inAddress);

  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      const pasted = event.clipboardData?.getData('text/plain').trim() ?? '';
      const isInEditor = event.target instanceof Element && event.target.closest('.cm-content');
      if (!isInEditor || !/^https?:\/\/[^\s#]+#code=/.test(pasted)) return;
      event.preventDefault();
      event.stopPropagation();
      setLink(pasted);
    };
    const listening = new AbortController();
    addEventListener('hashchange', () => setLink(inAddress()), { signal: listening.signal });
    addEventListener('paste', onPaste, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, []);

  function close(): void {
    history.replaceState(history.state, '', location.pathname + location.search);
    setLink(undefined);
  }
  return <Suspense>{link && <ReadingDialog key={link} link={link} onClose={close} />}</Suspense>;
}
