import { FolderOpen, House, LogOut } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { Dialog } from '../../base/controls/dialog.tsx';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { signOutPupil } from '../joining/index.ts';
import { codeToOpen, useRoom } from '../room/index.ts';
import { MyCode } from './my-code.tsx';

function MyWorkDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { visit } = useRoom();
  function open(code: string): void {
    visit.show();
    codeToOpen.set(code);
    onClose();
  }
  return (
    <Dialog title={t('My work')} onClose={onClose} wide>
      <div className="my-work">
        <div className="button-row">
          <p className="grows muted">{t('Press some code, and a copy opens here in a tab of its own.')}</p>
          <Link className="button" href="/me">
            <House /> {t('My pieces, tasks and comments')}
          </Link>
        </div>
        <MyCode onOpen={open} />
      </div>
    </Dialog>
  );
}

/** "My work" and "Sign out", for the top of a room. */
export function PupilButtons(): ReactElement {
  const { visit, you } = useRoom();
  const [showing, show] = useState(false);

  async function signOut(): Promise<void> {
    if (visit.texts.atRisk)
      visit.notify(t('Your last change is still being saved. You will be signed out when it is.'));
    await visit.texts.saved.until(() => !visit.texts.atRisk);
    await signOutPupil();
  }

  return (
    <>
      <button className="button" onClick={() => show(true)}>
        <FolderOpen /> {t('My work')}
      </button>
      <button
        className="button"
        title={t('You are {name}', { name: you.name })}
        onClick={() =>
          void signOut().catch((error) =>
            visit.notify(t('You are still signed in. {reason}', { reason: messageOf(error) })),
          )
        }
      >
        <LogOut /> {t('Sign out')}
      </button>
      {showing && <MyWorkDialog onClose={() => show(false)} />}
    </>
  );
}
