import { Copy } from 'lucide-react';
import { useId, useRef, useState, type ReactElement } from 'react';
import { t } from '../words/translate.ts';

/** A link, with a button that copies it. */
export function CopyField({ label, value, hint }: { label: string; value: string; hint: string }): ReactElement {
  const [id, input] = [useId(), useRef<HTMLInputElement>(null)];
  const [copied, setCopied] = useState<string>();

  function copy(): void {
    input.current?.select();
    // The clipboard API does not exist on plain http.
    if (document.execCommand('copy')) setCopied(value);
  }
  return (
    <div className="field aside link-card">
      <label htmlFor={id}>{label}</label>
      <div className="button-row">
        <input id={id} ref={input} className="grows" readOnly value={value} onFocus={({ target }) => target.select()} />
        <button type="button" className="button" onClick={copy}>
          <Copy /> <span aria-live="polite">{copied === value ? t('Copied') : t('Copy')}</span>
        </button>
      </div>
      <small>{hint}</small>
    </div>
  );
}
