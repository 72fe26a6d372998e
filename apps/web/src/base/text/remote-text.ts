import { TextClose, TextMessage, type PartId, type Role } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { WebsocketProvider } from 'y-websocket';
import { say } from '../words/translate.ts';
import { PartText } from './part-text.ts';

/** A receipt that takes longer than this means that the text is not being stored. */
const PATIENCE_MS = 4000;

/** A part's text on the server, and whether all of it has been stored there. */
export class RemoteText extends PartText {
  private readonly provider: WebsocketProvider;
  private changes = 1;
  private stored = 0;
  /** Runs while a receipt is awaited. */
  private patience: number | undefined;
  private overdue = false;

  constructor(part: PartId, role: Role, socketClass: typeof WebSocket) {
    super(part);
    // Tabs that talked among themselves would get round the server's checks.
    const options = { params: { role }, awareness: this.awareness, disableBc: true, WebSocketPolyfill: socketClass };
    this.provider = new WebsocketProvider(
      `${location.origin.replace(/^http/, 'ws')}/api/text`,
      part,
      this.doc,
      options,
    );
    this.provider.messageHandlers[TextMessage.receipt] = (_reply, decoder) =>
      this.takeReceipt(decoding.readVarUint(decoder));
    this.provider.on('sync', (synced) => {
      this.stopWaiting();
      if (synced) this.state.patch({ phase: 'ready', problem: undefined });
      // Others have dropped this cursor if the connection broke, and take it back only with a newer clock.
      if (synced) this.awareness.setLocalState(this.awareness.getLocalState());
      this.review();
    });
    this.provider.on('connection-close', (event) => {
      if (event?.code === TextClose.dismissed) return;
      if (event?.code === TextClose.refused) this.state.patch({ phase: 'refused' });
      if (event?.reason) this.state.patch({ problem: say(event.reason) });
    });
    // After the provider's own listener, so a change is always sent before the receipt that covers it is asked for.
    this.doc.on('update', () => {
      this.changes++;
      this.review();
    });
  }

  override close(): void {
    this.provider.destroy();
    this.stopWaiting();
    super.close();
  }

  private takeReceipt(changes: number): void {
    this.stored = changes;
    this.stopWaiting();
    this.review();
  }

  private stopWaiting(): void {
    clearTimeout(this.patience);
    this.patience = undefined;
    this.overdue = false;
  }

  private review(): void {
    if (this.stored === this.changes) return this.state.patch({ saved: 'saved' });
    const { synced } = this.provider;
    if (synced && this.patience === undefined) this.askForReceipt();
    const reachable = synced || this.state.get().phase === 'loading';
    this.state.patch({ saved: reachable && !this.overdue ? 'saving' : 'not saved' });
  }

  private askForReceipt(): void {
    const message = encoding.encode((encoder) => {
      encoding.writeVarUint(encoder, TextMessage.receipt);
      encoding.writeVarUint(encoder, this.changes);
    });
    this.provider.ws?.send(message);
    this.patience = window.setTimeout(() => {
      this.overdue = true;
      this.review();
    }, PATIENCE_MS);
  }
}
