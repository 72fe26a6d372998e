import type { PartId } from '@tutti/protocol';
import { t } from '../words/translate.ts';
import { PartText, type Workspace } from './part-text.ts';

const keyOf = ({ index }: Workspace): string => `tutti.alone.${index}`;

/** Text that is kept in this browser's storage alone. */
export class LocalText extends PartText {
  constructor(part: PartId) {
    super(part);
    for (const workspace of this.workspaces) {
      this.keep(() => workspace.text.insert(0, localStorage.getItem(keyOf(workspace)) ?? ''));
      workspace.undo.clear();
      workspace.text.observe(() => this.keep(() => localStorage.setItem(keyOf(workspace), workspace.text.toJSON())));
    }
    this.touched = false;
  }

  private keep(reachStorage: () => void): void {
    try {
      reachStorage();
      this.state.set({ phase: 'ready', saved: 'saved' });
    } catch {
      const problem = t('This browser cannot keep your code. Choose More, then Save as a file.');
      this.state.set({ phase: 'ready', saved: 'not saved', problem });
    }
  }
}
