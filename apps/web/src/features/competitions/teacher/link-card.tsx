import type { ReactElement } from 'react';
import { CopyField } from '../../../base/controls/copy-field.tsx';
import { useOrigins } from '../../../base/controls/use-origins.ts';
import { t } from '../../../base/words/translate.ts';

interface Props {
  label: string;
  path: string;
  hint: string;
}

export const SHOWN_ONCE = t('Copy it now. Tutti cannot show it again, but you can make a new one at any time.');

export function LinkCard({ label, path, hint }: Props): ReactElement {
  const [origin] = useOrigins().origins;
  return <CopyField label={label} value={origin + path} hint={hint} />;
}
