import type { Broadcasts, Person, RequestName, TunnelDown, TunnelUp } from '@tutti/protocol';
import type { Server, Socket } from 'socket.io';
import type { ServerMessages } from '../../../base/cluster/messenger.ts';
import type { Hold } from '../../../base/helpers/held-values.ts';
import type { LiveRoom } from '../room/live-room.ts';

interface Member {
  person: Person;
  hold: Hold<LiveRoom>;
}

type Incoming = TunnelUp & Record<RequestName, (body: unknown, reply: unknown) => void>;

export type RoomSockets = Server<Incoming, Broadcasts & TunnelDown, ServerMessages, Member>;

export type RoomSocket = Socket<Incoming, Broadcasts & TunnelDown, ServerMessages, Member>;
