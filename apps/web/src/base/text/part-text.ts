import { FRONT, frontWorkspace, WORKSPACES, workspaceText, type PartId } from '@tutti/protocol';
import { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { Store } from '../state/store.ts';
import { t } from '../words/translate.ts';

export type Saved = 'saved' | 'saving' | 'not saved';

export interface TextState {
  /** `ready` once it holds the stored text. `refused` if it holds changes that the server will never take. */
  phase: 'loading' | 'ready' | 'refused';
  saved: Saved;
  /** Why the server closed the connection, where it said. */
  problem?: string;
}

/** One of a part's tabs. */
export interface Workspace {
  index: number;
  text: Y.Text;
  /** It undoes only what was typed in this browser, and outlives the editor. */
  undo: Y.UndoManager;
}

/** One part's text in this browser. A subclass keeps it somewhere. */
export abstract class PartText {
  readonly state = new Store<TextState>({ phase: 'loading', saved: 'saving' });
  /** The workspace on screen. It follows the author's, and anyone else can look into another. */
  readonly open: Store<Workspace>;
  readonly workspaces: Workspace[];
  readonly awareness: Awareness;
  /** Whether anything has been changed in this browser. */
  touched = false;
  protected readonly doc = new Y.Doc();

  constructor(readonly part: PartId) {
    this.awareness = new Awareness(this.doc);
    this.workspaces = WORKSPACES.map((index) => {
      const text = this.doc.getText(workspaceText(index));
      text.observe((_event, { local }) => (this.touched ||= local));
      return { index, text, undo: new Y.UndoManager(text) };
    });
    this.open = new Store(this.workspace(0));
    const view = this.doc.getMap(FRONT.map);
    view.observe(() => this.open.set(this.workspace(view.get(FRONT.key))));
  }

  /** With `lead`, everyone who has this part on screen turns to it too. */
  turnTo(index: number, lead: boolean): void {
    this.open.set(this.workspace(index));
    if (lead) this.doc.getMap(FRONT.map).set(FRONT.key, index);
  }

  /** The tab that holds this code already, or else an empty one. It throws if there is neither. */
  tabFor(code = ''): Workspace {
    const tabs = [this.open.get(), ...this.workspaces];
    const holding = (wanted: string): Workspace | undefined => tabs.find(({ text }) => text.toJSON().trim() === wanted);
    const tab = holding(code.trim()) ?? holding('');
    if (!tab)
      throw new Error(
        t('All {count} tabs have code in them. Save one as a piece or a file, empty it, and try again.', {
          count: WORKSPACES.length,
        }),
      );
    return tab;
  }

  /** Turns to a tab with this code in it, and writes over nothing. */
  openCode(code: string): Workspace {
    const tab = this.tabFor(code);
    if (tab.text.toJSON().trim() === '') this.replace(tab.index, code);
    this.turnTo(tab.index, true);
    return tab;
  }

  /** Replaces a workspace's text, as one step that can be undone. */
  replace(index: number, text: string): void {
    const workspace = this.workspace(index);
    workspace.undo.stopCapturing();
    this.doc.transact(() => {
      workspace.text.delete(0, workspace.text.length);
      workspace.text.insert(0, text);
    });
    workspace.undo.stopCapturing();
  }

  close(): void {
    this.doc.destroy();
  }

  private workspace(index: unknown): Workspace {
    return this.workspaces[frontWorkspace(index)] as Workspace;
  }
}
