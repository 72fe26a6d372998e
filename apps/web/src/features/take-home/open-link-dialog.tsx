import { useState, type ReactElement } from 'react';
import { Dialog } from '../../base/controls/dialog.tsx';
import { Field, Form } from '../../base/controls/form.tsx';
import { t } from '../../base/words/translate.ts';
import { readLink } from './program-link.ts';
import ReadingDialog from './reading-dialog.tsx';

/** Only a link's fragment counts, so one that was made at home opens in class, and the other way round. */
export default function OpenLinkDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [link, setLink] = useState<string>();
  if (link) return <ReadingDialog link={link} onClose={onClose} />;

  async function open({ pasted = '' }: Record<string, string>): Promise<void> {
    await readLink(pasted);
    setLink(pasted);
  }
  return (
    <Dialog title={t('Open a link')} onClose={onClose}>
      <Form action={t('Show the code')} onSubmit={open}>
        <Field
          label={t('Link')}
          name="pasted"
          dir="ltr"
          hint={t('Paste a link that Tutti made, at home or in class.')}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
        />
      </Form>
    </Dialog>
  );
}
