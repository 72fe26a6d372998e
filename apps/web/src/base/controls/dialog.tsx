import { X } from 'lucide-react';
import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';
import { t } from '../words/translate.ts';
import { PanelBoundary } from './error-boundary.tsx';

interface DialogProps {
  title: ReactNode;
  onClose: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, wide, children }: DialogProps): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    // A dialog that ends by being taken off the page leaves the focus nowhere.
    return () => {
      if (document.activeElement === document.body) opener?.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} className={wide ? 'dialog wide' : 'dialog'} aria-labelledby={titleId} onClose={onClose}>
      <header>
        <h2 id={titleId}>{title}</h2>
        {/* Closing the element itself gives the focus back to where it was. */}
        <button className="button quiet icon" aria-label={t('Close')} onClick={() => dialog.current?.close()}>
          <X />
        </button>
      </header>
      <PanelBoundary>{children}</PanelBoundary>
    </dialog>
  );
}
