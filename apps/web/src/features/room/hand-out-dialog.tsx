import type { ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Form } from '../../base/controls/form.tsx';
import { t } from '../../base/words/translate.ts';
import { useRoom } from './room-context.ts';

export function HandOutDialog({ code, onClose }: { code: string; onClose: () => void }): ReactElement {
  const { visit } = useRoom();

  async function handOut({ source = '' }: Record<string, string>): Promise<void> {
    await visit.connection.request('handOut', { source });
    visit.notify(t('Every pupil has the code now, and so will anyone who joins later.'));
    onClose();
  }

  return (
    <Dialog title={t('Hand out starter code')} onClose={onClose}>
      <Form action={t('Hand it out')} onSubmit={handOut}>
        <p className="muted">
          {t('It opens in an empty tab of each pupil’s part. Nothing that they have written is replaced.')}
        </p>
        <textarea
          dir="ltr"
          name="source"
          aria-label={t('Starter code')}
          defaultValue={code}
          rows={10}
          spellCheck={false}
          required
        />
      </Form>
    </Dialog>
  );
}
