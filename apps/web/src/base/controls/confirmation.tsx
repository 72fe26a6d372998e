import type { ReactElement, ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { Form } from './form.tsx';

/** Something to be sure of before it is done. */
export interface Question {
  title: ReactNode;
  consequence: string;
  action: ReactNode;
  /** It can be undone. */
  mild?: boolean;
  act: () => Promise<unknown>;
}

export function Confirmation({
  title,
  consequence,
  action,
  mild,
  act,
  onClose,
}: Question & { onClose: () => void }): ReactElement {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form action={action} drastic={!mild} onSubmit={() => act().then(onClose)}>
        <p>{consequence}</p>
      </Form>
    </Dialog>
  );
}
