import type { Answer, Person, RequestBody, RequestName } from '@tutti/protocol';
import type { LiveRoom } from '../live-room.ts';
import type { LiveRooms } from '../live-rooms.ts';

/** Who is asking, and where. */
export interface Asker {
  /** The socket's. */
  id: string;
  person: Person;
  room: LiveRoom;
  rooms: LiveRooms;
}

type Result<Name extends RequestName> = Answer<Name> extends null ? void : Answer<Name>;

/** A body has passed its schema by the time it gets here. */
export type Handlers<Names extends RequestName> = {
  [Name in Names]: (asker: Asker, body: RequestBody<Name>) => Result<Name> | Promise<Result<Name>>;
};
