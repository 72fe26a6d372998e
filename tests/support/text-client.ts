import { TextMessage, workspaceText } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import WebSocket from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

export interface TextClientOptions {
  headers?: Record<string, string>;
  role?: string;
  doc?: Y.Doc;
  /** The longest wait before connecting again. */
  retryMs?: number;
}

// y-websocket listens for the process's end once for each connection.
process.setMaxListeners(0);

/** A connection to a part's text, by the stock y-websocket client with Tutti's receipts added. */
export class TextClient {
  readonly doc: Y.Doc;
  readonly text: Y.Text;
  readonly provider: WebsocketProvider;
  readonly receipts: number[] = [];
  /** The codes with which its connections have been closed. */
  readonly closes: number[] = [];
  private readonly awaited = new Map<number, () => void>();
  private asked = 0;

  constructor(origin: string, part: string, options: TextClientOptions = {}) {
    const { headers, role = 'pupil', doc = new Y.Doc(), retryMs = 400 } = options;
    this.doc = doc;
    this.text = doc.getText(workspaceText(0));
    const provider = (this.provider = new WebsocketProvider(`${origin.replace('http', 'ws')}/api/text`, part, doc, {
      params: { role },
      disableBc: true,
      maxBackoffTime: retryMs,
      WebSocketPolyfill: class extends WebSocket {
        constructor(url: string) {
          super(url, { headers });
        }
      } as never,
    }));
    provider.messageHandlers[TextMessage.receipt] = (_, decoder) => {
      const number = decoding.readVarUint(decoder);
      this.receipts.push(number);
      this.awaited.get(number)?.();
      this.awaited.delete(number);
    };
    provider.on('sync', () => this.awaited.forEach((_, number) => this.ask(number)));
    provider.on('connection-close', (event: { code: number } | null) => event && this.closes.push(event.code));
  }

  async synced(): Promise<void> {
    while (!this.provider.synced) await new Promise((resolve) => this.provider.once('sync', resolve));
  }

  /** Resolves once a server has stored all that has been written so far, which is when a page says "saved". */
  saved(): Promise<void> {
    return new Promise((resolve) => {
      this.awaited.set(++this.asked, resolve);
      this.ask(this.asked);
    });
  }

  close(): void {
    this.provider.destroy();
    this.provider.awareness.destroy();
  }

  private ask(number: number): void {
    if (!this.provider.synced) return;
    this.provider.ws?.send(
      encoding.encode((encoder) => [TextMessage.receipt, number].forEach((n) => encoding.writeVarUint(encoder, n))),
    );
  }
}
