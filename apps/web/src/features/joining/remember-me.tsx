import type { ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';

export function RememberMe({
  checked,
  onChange,
}: {
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactElement {
  return (
    <label className="tick muted">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {t('Only I use this computer, so remember me')}
    </label>
  );
}
