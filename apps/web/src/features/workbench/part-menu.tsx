import { bandParts, isAuthor } from '@tutti/classroom';
import {
  Circle,
  Download,
  Ellipsis,
  FileAudio,
  FolderOpen,
  History,
  IndentIncrease,
  Layers,
  Link,
  Music,
  QrCode,
  Save,
  Send,
  Users,
  type LucideIcon,
} from 'lucide-react';
import { Suspense, useState, type ReactElement, type ReactNode } from 'react';
import { PanelBoundary } from '../../base/controls/error-boundary.tsx';
import { Menu } from '../../base/controls/menu.tsx';
import { chooseProgram, saveProgram } from '../../base/files/program-files.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import { tidyIndents } from '../editor/index.ts';
import { PiecesDialog, SavePieceDialog } from '../pieces/index.ts';
import { HandOutDialog, useRoom } from '../room/index.ts';
import { OpenLinkDialog, ShareDialog, SoundFileDialog } from '../take-home/index.ts';
import { HistoryDialog } from './history-dialog.tsx';
import { openProgram } from './open-program.ts';

interface ItemProps {
  icon: LucideIcon;
  disabled?: boolean;
  onClick: () => void;
  children: ReactNode;
}

function Item({ icon: Icon, children, ...button }: ItemProps): ReactElement {
  return (
    <button className="button quiet" {...button}>
      <Icon /> {children}
    </button>
  );
}

export function PartMenu(): ReactElement {
  const screen = useRoom();
  const { visit, you, shown, text, editor, editable } = screen;
  const { recorder } = visit.listening;
  const recording = useStore(recorder.seconds) !== undefined;
  const [dialog, openDialog] = useState<'history' | 'hand-out' | 'save' | 'pieces' | 'share' | 'link' | 'sound'>();
  const close = (): void => openDialog(undefined);
  const teaching = you.role === 'teacher';
  const inRoom = !visit.connection.alone;
  const isOurs = inRoom && (teaching || bandParts(screen).includes(shown.id));
  const code = (): string => text.open.get().text.toJSON();

  async function openFile(): Promise<void> {
    const program = await chooseProgram();
    if (program === undefined) return;
    visit.notify();
    openProgram(text, program);
    editor?.view.focus();
  }

  function showPieces(): void {
    // A piece opens into one's own part.
    visit.show();
    openDialog('pieces');
  }

  return (
    <>
      <Menu label={t('More')} icon={<Ellipsis />}>
        <Item icon={Layers} disabled={!editable} onClick={() => visit.run(true)}>
          {t('Run on top of what is playing')}
        </Item>
        <Item icon={IndentIncrease} disabled={!editable} onClick={() => editor && tidyIndents(editor.view)}>
          {t('Tidy the indents')}
        </Item>
        {isOurs && (
          <Item icon={Save} disabled={!editor} onClick={() => openDialog('save')}>
            {t('Save as a piece')}
          </Item>
        )}
        {inRoom && (
          <Item icon={Music} onClick={showPieces}>
            {t('Pieces')}
          </Item>
        )}
        <Item
          icon={FolderOpen}
          disabled={!editable || !editor}
          onClick={() => void openFile().catch((error) => visit.notify(messageOf(error)))}
        >
          {t('Open a file')}
        </Item>
        <Item icon={Download} disabled={!editor} onClick={() => saveProgram(shown.author.name, code())}>
          {t('Save as a file')}
        </Item>
        <Item icon={Link} onClick={() => openDialog('link')}>
          {t('Open a link')}
        </Item>
        <Item icon={QrCode} disabled={!editor} onClick={() => openDialog('share')}>
          {t('Make a link or QR code')}
        </Item>
        {!inRoom && (
          <Item icon={FileAudio} disabled={!editor} onClick={() => openDialog('sound')}>
            {t('Save as sound')}
          </Item>
        )}
        <Item icon={Circle} disabled={recording} onClick={() => recorder.start()}>
          {t('Record what I hear')}
        </Item>
        {isOurs && (
          <Item icon={History} disabled={!editor} onClick={() => openDialog('history')}>
            {t('History')}
          </Item>
        )}
        {!visit.isSolo && (teaching || isAuthor(you, shown)) && (
          <Item
            icon={Users}
            disabled={!editable}
            onClick={() => visit.send('share', { part: shown.id, shared: !shown.shared })}
          >
            {shown.shared ? t('Close this part to classmates') : t('Let classmates change this part')}
          </Item>
        )}
        {teaching && (
          <Item icon={Send} onClick={() => openDialog('hand-out')}>
            {t('Hand this out to the class')}
          </Item>
        )}
      </Menu>
      <PanelBoundary>
        <Suspense>
          {dialog === 'save' && <SavePieceDialog onClose={close} />}
          {dialog === 'pieces' && <PiecesDialog onClose={close} />}
          {dialog === 'share' && <ShareDialog code={code()} onClose={close} />}
          {dialog === 'link' && <OpenLinkDialog onClose={close} />}
          {dialog === 'sound' && <SoundFileDialog code={code()} onClose={close} />}
        </Suspense>
      </PanelBoundary>
      {dialog === 'history' && <HistoryDialog onClose={close} />}
      {dialog === 'hand-out' && <HandOutDialog code={code()} onClose={close} />}
    </>
  );
}
