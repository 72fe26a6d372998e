import type { Answer, Person, RequestBody, RequestName } from '@tutti/protocol';
import type { Announce } from '../../../base/cluster/room-changes.ts';
import type { LiveRoom } from '../room/live-room.ts';

/** Who is asking, and where. */
export interface Asker {
  /** The socket's. */
  id: string;
  person: Person;
  room: LiveRoom;
  announce: Announce;
}

type Result<Name extends RequestName> = Answer<Name> extends null ? void : Answer<Name>;

/** A body has passed its schema by the time it gets here. */
export type Handlers<Names extends RequestName> = {
  [Name in Names]: (asker: Asker, body: RequestBody<Name>) => Result<Name> | Promise<Result<Name>>;
};
