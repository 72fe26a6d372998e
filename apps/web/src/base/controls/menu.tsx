import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';

interface MenuProps {
  label: string;
  icon: ReactNode;
  /** Shows the label beside the icon. */
  named?: boolean;
  /** Buttons. Pressing one closes the menu. */
  children: ReactNode;
}

export function Menu({ label, icon, named, children }: MenuProps): ReactElement {
  const [open, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    if (!open) return;
    const closeIfOutside = ({ target }: Event): void => {
      if (!whole.current?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) document.addEventListener(type, closeIfOutside, listening);
    return () => listening.abort();
  }, [open]);

  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !open) return;
    // A dialog around the menu stays.
    event.preventDefault();
    close();
  };
  return (
    <div className="menu" ref={whole} onKeyDown={closeOnEscape}>
      <button
        ref={opener}
        className={named ? 'button' : 'button quiet icon'}
        aria-label={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {icon} {named && label}
      </button>
      {open && (
        <div className="menu-items" onClick={close}>
          {children}
        </div>
      )}
    </div>
  );
}
