import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Database } from '../database/schema.ts';
import { succeedsWithin } from '../helpers/within.ts';
import { peerAddress } from '../network/addresses.ts';
import { forwardRoomTraffic, newSessionId } from './forwarding.ts';
import { Membership } from './membership.ts';
import { Messenger, type PeerSockets } from './messenger.ts';
import type { RedisClient } from './redis.ts';
import type { RoomChange } from './room-changes.ts';
import { soleServerLease, type ServerLease } from './server-lease.ts';
import { ownHost } from './servers.ts';

/** What the other servers need of this one's rooms. */
export interface LocalRooms {
  isAwake(roomId: string): boolean;
  roomOfPart(partId: string): Promise<string | undefined>;
  act(change: RoomChange): Promise<unknown>;
}

/** How a server stands with the others that use its database. */
export interface Peers {
  serverLease(): Promise<ServerLease>;
  /** Resolves when the others have acted on it, or soon in any case. */
  tell(change: RoomChange): Promise<unknown>;
  /** Call it once all the routes are there. */
  serve(rooms: LocalRooms): void;
  /** Undefined where there is no Redis. */
  redisConnected(): boolean | undefined;
  /** Ends the connections that were being passed on. */
  stopForwarding(): void;
  /** Call it once all is stored. */
  leave(): Promise<unknown>;
}

/** For a database that several servers could open. */
export interface Sharing {
  redis?: RedisClient;
  peerUrl?: string;
}

export interface PeerServices {
  db: Database;
  server: Server;
  io: PeerSockets;
  machineClock: () => number;
  onFault: (fault: unknown) => void;
}

const PATIENCE_MS = 2000;
const NEEDS_REDIS =
  'Another Tutti uses this database, and could not be told of a change. Give both the same REDIS_URL.';

export function noPeers(db: Database): Peers {
  const ending = new AbortController();
  const serverLease = soleServerLease(db, ending.signal);
  return {
    serverLease: () => Promise.resolve(serverLease),
    tell: () => Promise.resolve(),
    serve: () => undefined,
    redisConnected: () => undefined,
    stopForwarding: () => undefined,
    leave: () => Promise.resolve(ending.abort()),
  };
}

export function joinPeers({ redis, peerUrl }: Sharing, { db, server, io, machineClock, onFault }: PeerServices): Peers {
  const messenger = redis && new Messenger(io, redis, () => membership);
  const membership: Membership = new Membership({
    db,
    machineClock,
    onFault,
    peerChannel: messenger,
    address: async () => peerUrl ?? peerAddress(server.address() as AddressInfo, await ownHost(db)),
  });
  io.engine.generateId = () => newSessionId(membership);
  server.once('listening', () => membership.start());

  const peers: Peers = {
    serverLease: () => membership.serverLease(),
    tell: async (change) => {
      if (messenger) await succeedsWithin(PATIENCE_MS, messenger.deliver(change));
      else if (membership.others.size > 0) onFault(NEEDS_REDIS);
    },
    serve(rooms) {
      messenger?.listen((change) => rooms.act(change));
      peers.stopForwarding = forwardRoomTraffic(server, {
        db,
        membership,
        onFault,
        isAwake: (id) => rooms.isAwake(id),
        roomOfPart: (id) => rooms.roomOfPart(id),
      });
    },
    redisConnected: () => messenger?.connected,
    stopForwarding: () => undefined,
    leave: () => Promise.all([succeedsWithin(PATIENCE_MS, membership.leave()), messenger?.close()]),
  };
  return peers;
}
