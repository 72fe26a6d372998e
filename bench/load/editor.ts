import { TextMessage, workspaceText } from '@tutti/protocol';
import WebSocket from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

export const KEYSTROKE_MS = 200;

// y-websocket listens for the process's end once for each connection.
process.setMaxListeners(0);

/** The stock y-websocket client, doing what the editor does at each key. */
export class Editor {
  readonly text: Y.Text;
  readonly synced: Promise<unknown>;
  receipts = 0;
  private readonly provider: WebsocketProvider;
  private awaitsReceipt = false;

  /** With a cookie it talks to Tutti, and asks for receipts. */
  constructor(
    url: string,
    part: string,
    private readonly cookie?: string,
  ) {
    const doc = new Y.Doc();
    this.text = doc.getText(workspaceText(0));
    this.provider = new WebsocketProvider(url, part, doc, {
      params: { role: 'pupil' },
      disableBc: true,
      WebSocketPolyfill: class extends WebSocket {
        constructor(address: string) {
          super(address, { headers: { cookie: cookie ?? '' } });
        }
      } as never,
    });
    this.provider.messageHandlers[TextMessage.receipt] = () => {
      this.receipts++;
      this.awaitsReceipt = false;
    };
    this.synced = new Promise((resolve) => this.provider.once('sync', resolve));
  }

  type(letters: string): void {
    const { text, provider } = this;
    text.insert(text.length, letters);
    const at = Y.createRelativePositionFromTypeIndex(text, text.length);
    provider.awareness.setLocalStateField('cursor', { anchor: at, head: at });
    if (this.cookie === undefined || this.awaitsReceipt || !provider.synced) return;
    this.awaitsReceipt = true;
    provider.ws?.send(Uint8Array.of(TextMessage.receipt, 1));
  }

  close(): void {
    this.provider.destroy();
    this.provider.doc.destroy();
  }
}
