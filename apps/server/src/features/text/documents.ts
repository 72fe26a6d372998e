import { TextClose, type PartId } from '@tutti/protocol';
import { phrase } from '@tutti/words';
import { HeldValues, type Hold } from '../../base/helpers/held-values.ts';
import { PartDocument } from './part-document.ts';
import type { TextPeer } from './text-peer.ts';
import type { WriterOptions } from './update-writer.ts';

/** The server's end of a peer. */
export interface TextConnection {
  receive(message: Uint8Array): void;
  end(): void;
}

/** The parts that somebody has open. A part is unloaded only once all of it is stored. */
export class Documents {
  private readonly holds: HeldValues<PartDocument>;

  constructor(private readonly options: WriterOptions) {
    this.holds = new HeldValues({
      load: async (part) => new PartDocument(part, await options.store.load(part), options),
      linger: (document) => document.writer.flushed(),
    });
  }

  /** Returns at once. What the peer sends while the text loads is handled afterwards, in order. */
  connect(part: PartId, peer: TextPeer, onStored?: (text: string) => void): TextConnection {
    const opened = this.open(part, peer);
    let watching = false;
    const watch = async (document: PartDocument): Promise<void> => {
      watching = true;
      await document.writer.flushed();
      watching = false;
      onStored?.(document.text);
    };
    void opened.then((hold) => hold && watch(hold.value));
    return {
      receive: (message) =>
        void opened.then((hold) => {
          hold?.value.receive(peer, message);
          if (hold && !watching && !hold.value.writer.idle) void watch(hold.value);
        }),
      end: () =>
        void opened.then((hold) => {
          hold?.value.remove(peer);
          hold?.release();
        }),
    };
  }

  /** Does something with a part, loading it if need be, and resolves once the outcome is stored. */
  async use<Result>(part: PartId, action: (document: PartDocument) => Result): Promise<Result> {
    const { value: document, release } = await this.holds.acquire(part);
    try {
      const result = action(document);
      await document.writer.flushed();
      return result;
    } finally {
      release();
    }
  }

  /** For a part whose stored text has been added to, if anyone has it open. */
  async reload(part: PartId): Promise<void> {
    this.holds.peek(part)?.catchUp(await this.options.store.load(part));
  }

  /** Ends the part's present version, if anyone is editing it. */
  sealVersion(part: PartId): void {
    this.holds.peek(part)?.versions.seal();
  }

  /** How many parts have changes that are not stored yet. */
  get unstored(): number {
    return this.holds.loaded().filter(({ writer }) => !writer.idle).length;
  }

  async flushed(): Promise<void> {
    await Promise.all(this.holds.loaded().map((document) => document.writer.flushed()));
  }

  private async open(part: PartId, peer: TextPeer): Promise<Hold<PartDocument> | undefined> {
    try {
      const hold = await this.holds.acquire(part);
      hold.value.add(peer);
      return hold;
    } catch (error) {
      this.options.onError(error);
      peer.close(TextClose.loadFailed, phrase('The server could not load this part.'));
      return undefined;
    }
  }
}
