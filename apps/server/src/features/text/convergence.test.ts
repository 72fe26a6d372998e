import { TextMessage, workspaceText } from '@tutti/protocol';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import * as prng from 'lib0/prng';
import { expect, test, vi } from 'vitest';
import * as sync from 'y-protocols/sync';
import * as Y from 'yjs';
import { LeaseLost } from '../../base/cluster/server-lease.ts';
import { documentOf } from './part-updates.ts';
import { Documents } from './documents.ts';
import { textMessage } from './text-peer.ts';

const textOf = (doc) => doc.getText(workspaceText(0));
const settle = () => new Promise(setImmediate);

/** A browser that speaks y-websocket's protocol, over a line whose messages move only when the test says. */
class Client {
  doc = new Y.Doc();
  line;
  /** What a receipt has covered. */
  saved = new Y.Doc();
  private asked = [];

  constructor(id) {
    this.doc.clientID = id;
    this.doc.on('update', (update, origin) => {
      if (origin !== this) this.send((encoder) => sync.writeUpdate(encoder, update));
    });
  }

  connect(documents, closes) {
    const line = { up: [], down: [], synced: false, connection: undefined };
    this.line = line;
    line.connection = documents.connect('part', {
      person: { role: 'pupil', id: `${this.doc.clientID}`, name: '' },
      hue: 0,
      mayWrite: () => true,
      took() {},
      send: (message) => line.down.push(message),
      close: (code) => closes.push(code),
    });
    this.send((encoder) => sync.writeSyncStep1(encoder, this.doc));
  }

  drop() {
    this.line?.connection.end();
    this.line = undefined;
  }

  askReceipt() {
    if (!this.line?.synced) return;
    const number = this.asked.push(Y.encodeStateAsUpdate(this.doc)) - 1;
    this.line.up.push(textMessage(TextMessage.receipt, (encoder) => encoding.writeVarUint(encoder, number)));
  }

  deliverUp() {
    if (this.line?.up.length) this.line.connection.receive(this.line.up.shift());
  }

  deliverDown() {
    if (!this.line?.down.length) return;
    const decoder = decoding.createDecoder(this.line.down.shift());
    if (decoding.readVarUint(decoder) === TextMessage.receipt)
      return Y.applyUpdate(this.saved, this.asked[decoding.readVarUint(decoder)]);
    let step;
    const reply = textMessage(
      TextMessage.sync,
      (encoder) => (step = sync.readSyncMessage(decoder, encoder, this.doc, this)),
    );
    if (reply.length > 1) this.line.up.push(reply);
    this.line.synced ||= step === sync.messageYjsSyncStep2;
  }

  private send(write) {
    this.line?.up.push(textMessage(TextMessage.sync, write));
  }
}

test.each([1, 2, 3, 4, 5, 6])('joins, drops, delays, edits and crashes converge (seed %i)', async (seed) => {
  const random = prng.create(seed);
  const [rows, closes] = [[], []];
  let writes = [];
  const startServer = () => {
    const append = ({ data }) => new Promise((resolve, reject) => writes.push({ data, resolve, reject }));
    const store = { load: async () => [...rows], append, compact: async () => {} };
    return new Documents({ store, onError: (error) => closes.push(error) });
  };
  const finishWrite = () => {
    const write = writes.shift();
    if (write) write.resolve(rows.push(write.data));
  };
  let documents = startServer();
  const clients = [1, 2, 3, 4, 5].map((id) => new Client(id));
  let crashes = 0;

  const edit = ({ doc }) => {
    const text = textOf(doc);
    if (text.length > 0 && prng.real53(random) < 0.3) text.delete(prng.int32(random, 0, text.length - 1), 1);
    else text.insert(prng.int32(random, 0, text.length), prng.word(random, 1, 3));
  };
  const crash = () => {
    crashes++;
    for (const { reject } of writes) reject(new LeaseLost());
    writes = [];
    for (const client of clients) client.line = undefined;
    documents = startServer();
    const stored = Y.snapshot(documentOf(rows));
    for (const { saved } of clients) expect(Y.snapshotContainsUpdate(stored, Y.encodeStateAsUpdate(saved))).toBe(true);
  };
  const moves = [
    [60, edit],
    [130, (client) => client.deliverUp()],
    [260, (client) => client.deliverDown()],
    [20, (client) => client.askReceipt()],
    [20, (client) => client.line ?? client.connect(documents, closes)],
    [4, (client) => client.drop()],
    [20, finishWrite],
    [1, crash],
  ].flatMap(([weight, move]) => Array(weight).fill(move));
  for (let step = 0; step < 4000; step++) {
    prng.oneOf(random, moves)(prng.oneOf(random, clients));
    await settle();
  }

  for (const client of clients) if (!client.line) client.connect(documents, closes);
  await vi.waitFor(async () => {
    while (writes.length > 0 || clients.some(({ line }) => line.up.length + line.down.length > 0)) {
      for (const client of clients) [client.deliverUp, client.deliverDown].forEach((move) => move.call(client));
      finishWrite();
      await settle();
    }
    const stored = textOf(documentOf(rows)).toJSON();
    expect(clients.map(({ doc }) => textOf(doc).toJSON())).toEqual(clients.map(() => stored));
  });
  expect(closes).toEqual([]);
  expect(crashes).toBeGreaterThan(1);
  expect(Math.min(...clients.map(({ saved }) => textOf(saved).length))).toBeGreaterThan(100);
});
