import { TextClose, type PartId } from '@tutti/protocol';
import { Leases, type Lease } from '../leases.ts';
import { PartDocument } from './part-document.ts';
import type { Peer } from './peer.ts';
import type { WriterOptions } from './update-writer.ts';

/** The server's end of a peer. */
export interface TextConnection {
  receive(message: Uint8Array): void;
  end(): void;
}

/** The parts that somebody has open. A part is unloaded only once all of it is stored. */
export class Documents {
  private readonly leases: Leases<PartDocument>;

  constructor(private readonly options: WriterOptions) {
    this.leases = new Leases({
      load: async (part) => new PartDocument(part, await options.store.load(part), options),
      linger: (document) => document.writer.flushed(),
    });
  }

  /** Returns at once. What the peer sends while the text loads is handled afterwards, in order. */
  connect(part: PartId, peer: Peer, onStored?: (text: string) => void): TextConnection {
    const opened = this.open(part, peer);
    let watching = false;
    const watch = async (document: PartDocument): Promise<void> => {
      watching = true;
      await document.writer.flushed();
      watching = false;
      onStored?.(document.text);
    };
    void opened.then((lease) => lease && watch(lease.value));
    return {
      receive: (message) =>
        void opened.then((lease) => {
          lease?.value.receive(peer, message);
          if (lease && !watching && !lease.value.writer.idle) void watch(lease.value);
        }),
      end: () =>
        void opened.then((lease) => {
          lease?.value.remove(peer);
          lease?.release();
        }),
    };
  }

  /** Does something with a part, loading it if need be, and resolves once the outcome is stored. */
  async use<Result>(part: PartId, action: (document: PartDocument) => Result): Promise<Result> {
    const { value: document, release } = await this.leases.acquire(part);
    try {
      const result = action(document);
      await document.writer.flushed();
      return result;
    } finally {
      release();
    }
  }

  /** Ends the part's present version, if anyone is editing it. */
  sealVersion(part: PartId): void {
    this.leases.peek(part)?.versions.seal();
  }

  async flushed(): Promise<void> {
    await Promise.all(this.leases.loaded().map((document) => document.writer.flushed()));
  }

  private async open(part: PartId, peer: Peer): Promise<Lease<PartDocument> | undefined> {
    try {
      const lease = await this.leases.acquire(part);
      lease.value.add(peer);
      return lease;
    } catch (error) {
      this.options.onError(error);
      peer.close(TextClose.loadFailed, 'The server could not load this part.');
      return undefined;
    }
  }
}
