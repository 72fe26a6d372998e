import type { Reading } from '@tutti/competition';
import { id } from '@tutti/protocol/schemas';
import { z } from 'zod';
import type { Database } from '../../../base/database/schema.ts';
import type { RenderQueue } from '../../renders/index.ts';

/** What the routes of competitions work with. */
export interface Context {
  db: Database;
  /** The server's clock, in milliseconds since 1970. */
  now: () => number;
  renders: Pick<RenderQueue, 'request'>;
  read: (sources: string[]) => Promise<Reading>;
}

export const inCompetition = z.object({ competitionId: id });
export const oneEntry = z.object({ entryId: id });
