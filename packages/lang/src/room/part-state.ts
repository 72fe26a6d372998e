import type { PartId, RoomEvent } from '@tutti/protocol';
import type { Group } from '@tutti/scheduler';
import type { Runtime } from '../ruby/index.ts';
import type { SonicThread } from '../sonic/index.ts';
import type { DeclaredNames } from './declared-names.ts';
import type { Rate } from './limits.ts';
import type { Room } from './room.ts';

/** What all the pieces of a `Part` see of it. Each adds the other pieces that it works with. */
export interface PartState {
  readonly id: PartId;
  readonly name: string;
  readonly room: Room;
  readonly group: Group;
  readonly runtime: Runtime<SonicThread>;
  /** The names in the text or texts that are playing. */
  readonly declared: DeclaredNames;
  /** The furthest virtual time that it has got to. */
  readonly reached: number;
  emit(event: RoomEvent): void;
  spend(rate: Rate, amount?: number): void;
}
