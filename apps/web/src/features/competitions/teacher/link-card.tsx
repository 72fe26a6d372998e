import { Copy } from 'lucide-react';
import { useId, useRef, useState, type ReactElement } from 'react';
import { useOrigins } from '../../../base/controls/use-origins.ts';

interface Props {
  label: string;
  path: string;
  hint: string;
}

export const SHOWN_ONCE = 'Copy it now. Tutti cannot show it again, but you can make a new one at any time.';

export function LinkCard({ label, path, hint }: Props): ReactElement {
  const [origin] = useOrigins().origins;
  const [id, input] = [useId(), useRef<HTMLInputElement>(null)];
  const [copied, setCopied] = useState<string>();

  function copy(): void {
    input.current?.select();
    // The clipboard API does not exist on plain http.
    if (document.execCommand('copy')) setCopied(path);
  }
  return (
    <div className="field aside link-card">
      <label htmlFor={id}>{label}</label>
      <div className="button-row">
        <input
          id={id}
          ref={input}
          className="grows"
          readOnly
          value={origin + path}
          onFocus={({ target }) => target.select()}
        />
        <button type="button" className="button" onClick={copy}>
          <Copy /> <span aria-live="polite">{copied === path ? 'Copied' : 'Copy'}</span>
        </button>
      </div>
      <small>{hint}</small>
    </div>
  );
}
