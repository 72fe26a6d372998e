import { FRONT, frontWorkspace, TextClose, TextMessage, WORKSPACES, type PartId, type Person } from '@tutti/protocol';
import { phrase } from '@tutti/words';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import { CheckedDoc, Incomplete, TooSlow, type Change } from './checked-doc.ts';
import { Cursors } from './cursors.ts';
import { textMessage, type TextPeer } from './text-peer.ts';
import { UpdateWriter, type WriterOptions } from './update-writer.ts';
import { TextHistory } from './versions.ts';

/** The most that a part's document may weigh, with the traces of deleted text. No message may be larger. */
export const DOCUMENT_BYTES_LIMIT = 4 * 1024 * 1024;
/** A socket's reason for closing has no room for values. */
const TOO_LARGE = phrase('A part holds at most 4 MB.');

/** One part's text on the server: y-websocket's protocol, with every write checked and stored. */
export class PartDocument {
  readonly writer: UpdateWriter;
  readonly versions = new TextHistory();
  private readonly content: CheckedDoc;
  private readonly peers = new Set<TextPeer>();
  /** The peers that have sent all that they had before they connected. */
  private readonly caughtUp = new WeakSet<TextPeer>();
  private readonly cursors = new Cursors(this.peers);
  /** Never less than the document's weight. It is measured again only when it passes the limit. */
  private bytesAtMost: number;

  constructor(part: PartId, stored: Uint8Array[], options: WriterOptions) {
    this.content = new CheckedDoc(stored);
    this.bytesAtMost = stored.reduce((sum, { length }) => sum + length, 0);
    this.writer = new UpdateWriter(part, stored.length, () => this.versions.take(), options);
  }

  /** The workspace that the author has open. */
  get text(): string {
    return this.workspace(frontWorkspace(this.doc.getMap(FRONT.map).get(FRONT.key))).toJSON();
  }

  /** Opens a workspace with this code in it: one that has it, or else an empty one. It is false if there is neither. */
  handOut(source: string, teacher: Person): boolean {
    const holding = (text: string): number | undefined =>
      WORKSPACES.find((workspace) => this.workspace(workspace).toJSON().trim() === text);
    const known = holding(source.trim());
    const chosen = known ?? holding('');
    if (chosen === undefined) return false;
    const text = this.workspace(chosen);
    this.versions.seal();
    const change = this.content.change(() =>
      this.doc.transact(() => {
        if (known === undefined) text.insert(0, source);
        this.doc.getMap(FRONT.map).set(FRONT.key, chosen);
      }),
    );
    this.spread(change, teacher);
    this.versions.seal();
    return true;
  }

  /** Takes in what was stored for the part elsewhere, and passes it on. */
  catchUp(stored: Uint8Array[]): void {
    const change = this.content.change(() => Y.applyUpdate(this.doc, Y.mergeUpdates(stored)));
    if (change) this.send(change);
  }

  add(peer: TextPeer): void {
    this.peers.add(peer);
    peer.send(textMessage(TextMessage.sync, (encoder) => sync.writeSyncStep1(encoder, this.doc)));
    this.cursors.greet(peer);
  }

  remove(peer: TextPeer): void {
    this.peers.delete(peer);
    this.cursors.remove(peer);
  }

  receive(peer: TextPeer, message: Uint8Array): void {
    if (!this.peers.has(peer)) return;
    const startedAt = performance.now();
    try {
      const decoder = decoding.createDecoder(message);
      const type = decoding.readVarUint(decoder);
      if (type === TextMessage.sync)
        this.sync(peer, decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder));
      else if (type === TextMessage.awareness) this.cursors.receive(peer, decoding.readVarUint8Array(decoder));
      else if (type === TextMessage.receipt) this.sendReceipt(peer, decoding.readVarUint(decoder));
    } catch (error) {
      // What is typed while connecting overtakes the rest, and comes again with it.
      if (error instanceof Incomplete && !this.caughtUp.has(peer)) return;
      if (error instanceof TooSlow) this.expel(peer, TextClose.tooLarge, phrase('That was too many changes at once.'));
      else this.expel(peer, TextClose.malformed, phrase('That message could not be read.'));
    } finally {
      peer.took(performance.now() - startedAt);
    }
  }

  private get doc(): Y.Doc {
    return this.content.doc;
  }

  private workspace(workspace: number): Y.Text {
    return this.content.workspace(workspace);
  }

  private send({ update }: Change, sender?: TextPeer): void {
    let message: Uint8Array | undefined;
    for (const peer of this.peers) {
      if (peer !== sender)
        peer.send((message ??= textMessage(TextMessage.sync, (encoder) => sync.writeUpdate(encoder, update))));
    }
  }

  private spread(change: Change | undefined, author: Person, sender?: TextPeer): void {
    if (!change) return;
    this.send(change, sender);
    for (const [workspace, lost] of change.losses)
      this.versions.note(workspace, author.id, this.workspace(workspace).toJSON(), lost);
    this.writer.add(change.update);
  }

  private sync(peer: TextPeer, step: number, body: Uint8Array): void {
    if (step === sync.messageYjsSyncStep1) {
      peer.send(textMessage(TextMessage.sync, (encoder) => sync.writeSyncStep2(encoder, this.doc, body)));
      return;
    }
    if (step === sync.messageYjsSyncStep2) this.caughtUp.add(peer);
    if (!peer.mayWrite()) {
      // Every browser sends an update on connecting, but a reader's holds nothing new.
      if (Y.snapshotContainsUpdate(Y.snapshot(this.doc), body)) return;
      this.expel(peer, TextClose.refused, phrase('You may not change this part just now.'));
    } else if (this.hasRoomFor(body)) {
      this.spread(this.content.merge(body), peer.person, peer);
    } else {
      this.expel(peer, TextClose.tooLarge, TOO_LARGE);
    }
  }

  private hasRoomFor({ length }: Uint8Array): boolean {
    if (this.bytesAtMost + length > DOCUMENT_BYTES_LIMIT) this.bytesAtMost = Y.encodeStateAsUpdate(this.doc).length;
    if (this.bytesAtMost + length > DOCUMENT_BYTES_LIMIT) return false;
    this.bytesAtMost += length;
    return true;
  }

  private sendReceipt(peer: TextPeer, number: number): void {
    void this.writer.flushed().then(() => {
      if (this.peers.has(peer)) {
        peer.send(textMessage(TextMessage.receipt, (encoder) => encoding.writeVarUint(encoder, number)));
      }
    });
  }

  private expel(peer: TextPeer, code: number, reason: string): void {
    this.remove(peer);
    peer.close(code, reason);
  }
}
