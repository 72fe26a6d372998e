import type { ReactElement } from 'react';
import { Dialog } from './dialog.tsx';
import { Field, Form } from './form.tsx';
import { Name } from './name.tsx';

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
    <Dialog
      title={
        <>
          Rename <Name>{name}</Name>
        </>
      }
      onClose={onClose}
    >
      <Form action="Rename" onSubmit={(fields) => rename(fields.name ?? '').then(onClose)}>
        <Field label="New name" name="name" defaultValue={name} maxLength={limit} autoComplete="off" autoFocus />
      </Form>
    </Dialog>
  );
}
