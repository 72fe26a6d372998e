import type { ReactElement } from 'react';
import { t } from '../words/translate.ts';
import { Dialog } from './dialog.tsx';
import { Field, Form } from './form.tsx';
import { named } from './name.tsx';

/** Asks for a new name. */
export function RenameDialog({
  name,
  limit,
  rename,
  onClose,
}: {
  name: string;
  limit: number;
  rename: (name: string) => Promise<unknown>;
  onClose: () => void;
}): ReactElement {
  return (
    <Dialog title={named('Rename {name}', { name })} onClose={onClose}>
      <Form action={t('Rename')} onSubmit={(fields) => rename(fields.name ?? '').then(onClose)}>
        <Field label={t('New name')} name="name" defaultValue={name} maxLength={limit} autoComplete="off" autoFocus />
      </Form>
    </Dialog>
  );
}
