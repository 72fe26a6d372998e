import { isAuthor, isLocked } from '@tutti/classroom';
import { ArrowLeft, Lock } from 'lucide-react';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { PanelBoundary } from '../../base/controls/error-boundary.tsx';
import { named } from '../../base/controls/name.tsx';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { EditorHolder, Notice, partColour, useRoom } from '../room/index.ts';
import { ArrivingLinks } from '../take-home/index.ts';
import { CodeTools } from './code-tools.tsx';
import { DropZone } from './drop-zone.tsx';
import { Problems } from './problems.tsx';
import { Toolbar } from './toolbar.tsx';
import { WorkspaceTabs } from './workspace-tabs.tsx';
import './workbench.css';

function Visiting(): ReactElement {
  const { visit, shown, editable } = useRoom();
  return (
    <div className="banner visiting coloured" style={partColour(shown)}>
      <p>
        <strong>{named('This is {name}’s part.', { name: shown.author.name })}</strong>{' '}
        {editable ? t('You can change it.') : t('You can read it.')}
      </p>
      <button className="button small" onClick={() => visit.show()}>
        <ArrowLeft /> {t('Back to mine')}
      </button>
    </div>
  );
}

function Locked(): ReactElement {
  return (
    <div aria-live="assertive">
      {isLocked(useRoom()) && (
        <div className="banner info">
          <Lock />
          <p>
            <strong>{t('Hands off the keys for now.')}</strong> {t('Your teacher has locked your part.')}
          </p>
        </div>
      )}
    </div>
  );
}

function TextTrouble({ loading }: { loading: boolean }): ReactElement | undefined {
  const { visit } = useRoom();
  const problem = useStore(visit.texts.problem);
  if (problem) {
    return (
      <div className="banner error" role="alert">
        <p>{problem}</p>
      </div>
    );
  }
  return loading ? <p className="empty">{t('Loading this part…')}</p> : undefined;
}

interface WorkbenchProps {
  /** A part whose card was pressed, and has gone with the desk. */
  openedFromDesk?: string;
  /** Stands above the editor. */
  banner?: ReactNode;
}

/** The editor, with its buttons above and its problems below. */
export function Workbench({ openedFromDesk, banner }: WorkbenchProps): ReactElement {
  const { you, shown, editor } = useRoom();
  const main = useRef<HTMLElement>(null);
  // On a phone the panels lie below, and code that one of them opens would come in out of sight.
  useEffect(() => {
    if (editor && main.current && main.current.getBoundingClientRect().top < 0) main.current.scrollIntoView();
  }, [editor]);
  return (
    <main className="workbench" ref={main}>
      <PanelBoundary>
        <Toolbar />
      </PanelBoundary>
      {!isAuthor(you, shown) && <Visiting />}
      <Locked />
      <PanelBoundary>{banner}</PanelBoundary>
      <PanelBoundary>
        <Notice />
      </PanelBoundary>
      <TextTrouble loading={!editor} />
      <DropZone>
        {/* Otherwise only one's own part takes the focus, so that the list of parts can be gone through by keyboard. */}
        <EditorHolder takesFocus={isAuthor(you, shown) || shown.id === openedFromDesk} />
        <PanelBoundary>
          <WorkspaceTabs />
        </PanelBoundary>
      </DropZone>
      {editor && (
        <PanelBoundary>
          <Problems editor={editor} />
          <CodeTools editor={editor} />
        </PanelBoundary>
      )}
      <PanelBoundary>
        <ArrivingLinks />
      </PanelBoundary>
    </main>
  );
}
