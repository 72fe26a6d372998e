import type { ClassSample, PartId, PartSource, RoomEvent, RoomView, ToWorker } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import type { ServerLease } from '../../../base/cluster/server-lease.ts';
import type { Database } from '../../../base/database/schema.ts';
import type { InTurn } from '../../../base/helpers/in-turn.ts';
import type { Metrics } from '../../../base/monitoring/metrics.ts';
import type { Documents } from '../../text/index.ts';
import type { WorkerSource } from '../music/worker-pool.ts';
import type { SendTo } from './audience.ts';
import type { RoomParts } from './room-parts.ts';

/** How a room reaches the database. */
export interface RoomStorage {
  /** For reading. What only a room's owner may write goes through `serverLease`. */
  db: Database;
  serverLease: ServerLease;
  /** For queries that nobody is waiting on. They go one at a time, so that text is never queued behind many. */
  inBackground: InTurn;
  onFault: (fault: unknown) => void;
}

/** What a room shows to those that keep records of it. */
export interface RecordedRoom {
  readonly view: RoomView;
  readonly samples: ClassSample[];
  readonly parts: RoomParts;
  readonly services: RoomStorage;
  readonly now: () => RoomTime;
  playing(): PartSource[];
}

/** Is told of each Run. */
export interface RunRecords {
  add(part: PartId, source: string): void;
  flushed(): Promise<void>;
}

/** Is told of all that it takes to play the room's music again. */
export interface JamRecords {
  took(at: RoomTime, message: ToWorker): void;
  hear(events: RoomEvent[]): void;
  end(t: RoomTime): void;
  discard(id: string): Promise<void>;
  flush(): Promise<void>;
}

export interface RoomServices extends RoomStorage {
  documents: Documents;
  workers: WorkerSource;
  /** How many rooms of 30 the server takes. */
  roomLimit: number;
  loadSamples: (db: Database, classId: string) => Promise<ClassSample[]>;
  recordRuns: (room: RecordedRoom) => RunRecords;
  recordJams: (room: RecordedRoom) => JamRecords;
  /** Seconds on a monotonic clock that the workers share. */
  machineClock: () => number;
  sendTo: SendTo;
  metrics: Metrics;
}
