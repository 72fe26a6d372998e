import { isAuthor } from '@tutti/classroom';
import { useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import type { Workspace } from '../../base/text/part-text.ts';
import { useRoom } from '../room/index.ts';

function WorkspaceTab({ workspace }: { workspace: Workspace }): ReactElement {
  const { you, shown, text, editable } = useRoom();
  const open = useStore(text.open);
  const used = useSyncExternalStore(
    (changed) => {
      workspace.text.observe(changed);
      return () => workspace.text.unobserve(changed);
    },
    () => workspace.text.length > 0,
  );
  const number = workspace.index + 1;
  return (
    <button
      className={used ? 'used' : undefined}
      aria-label={`Tab ${number}${used ? '' : ', empty'}`}
      aria-current={workspace === open}
      onClick={() => text.turnTo(workspace.index, editable && isAuthor(you, shown))}
    >
      {number}
    </button>
  );
}

export function WorkspaceTabs(): ReactElement {
  return (
    <div className="workspaces" role="group" aria-label="Tabs">
      {useRoom().text.workspaces.map((workspace) => (
        <WorkspaceTab key={workspace.index} workspace={workspace} />
      ))}
    </div>
  );
}
