import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { useRoom } from './room-context.ts';

export function HandOutDialog({ code, onClose }: { code: string; onClose: () => void }): ReactElement {
  const { visit } = useRoom();

  async function handOut({ source = '' }: Record<string, string>): Promise<void> {
    await visit.connection.request('handOut', { source });
    visit.notify('Every pupil has the code now, and so will anyone who joins later.');
    onClose();
  }

  return (
    <Dialog title="Hand out starter code" onClose={onClose}>
      <Form action="Hand it out" onSubmit={handOut}>
        <p className="muted">
          It opens in an empty tab of each pupil’s part. Nothing that they have written is replaced.
        </p>
        <textarea name="source" aria-label="Starter code" defaultValue={code} rows={10} spellCheck={false} required />
      </Form>
    </Dialog>
  );
}
