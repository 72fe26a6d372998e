import type { Analyst } from '../analysis/analyst.ts';
import type { Tenure } from '../cluster/tenure.ts';
import type { InTurn } from '../in-turn.ts';
import type { Metrics } from '../operations/metrics.ts';
import type { Database } from '../storage/schema.ts';
import type { Documents } from '../text/documents.ts';
import type { SendTo } from './audience.ts';
import type { WorkerSource } from './worker-pool.ts';

export interface RoomServices {
  /** For reading. What only a room's owner may write goes through `tenure`. */
  db: Database;
  tenure: Tenure;
  documents: Documents;
  /** For queries that nobody is waiting on. They go one at a time, so that text is never queued behind many. */
  inBackground: InTurn;
  analyst: Analyst;
  workers: WorkerSource;
  /** Seconds on a monotonic clock that the workers share. */
  machineClock: () => number;
  sendTo: SendTo;
  metrics: Metrics;
  onFault: (fault: unknown) => void;
}
