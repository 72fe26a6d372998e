import * as Y from 'yjs';
import { TextClient } from '../../tests/support/text-client.ts';

export const KEYSTROKE_MS = 200;

/** Does what the editor does at each key. */
export class Editor extends TextClient {
  private awaitsReceipt = false;

  /** With a cookie it talks to Tutti, and asks for receipts. */
  constructor(
    origin: string,
    part: string,
    private readonly cookie?: string,
  ) {
    super(origin, part, { headers: { cookie: cookie ?? '' } });
  }

  type(letters: string): void {
    const { text, provider } = this;
    text.insert(text.length, letters);
    const at = Y.createRelativePositionFromTypeIndex(text, text.length);
    provider.awareness.setLocalStateField('cursor', { anchor: at, head: at });
    if (this.cookie === undefined || this.awaitsReceipt) return;
    this.awaitsReceipt = true;
    void this.saved().then(() => (this.awaitsReceipt = false));
  }
}
