import { SAMPLE_LIMITS } from '@tutti/protocol';
import { Refusal } from '../../base/errors/refusal.ts';
import { Tally } from '../../base/helpers/tally.ts';
import { MANY_UPLOADS } from './decoder.ts';

/** In files of the largest size. A slow sender holds its share for long, so nobody may hold it all. */
const SHARES = { server: 8, class: 4, person: 2 };

/** Counts the bytes of the uploads that the server holds at once. */
export class UploadSpace {
  private readonly held = new Tally();

  /** Gives the function that lets the space go. */
  reserve(bytes: number, classId: string, personId: string): () => void {
    const shares = new Map([
      ['', SHARES.server],
      [classId, SHARES.class],
      [personId, SHARES.person],
    ]);
    const add = (change: number): void => shares.forEach((_, key) => this.held.add(key, change));
    for (const [key, files] of shares)
      if (this.held.of(key) + bytes > files * SAMPLE_LIMITS.fileBytes)
        throw new Refusal(429, 'uploads-busy', MANY_UPLOADS);
    add(bytes);
    return () => add(-bytes);
  }
}
