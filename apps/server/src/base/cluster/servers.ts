// A room's lease lasts as long as its server's row. Every time here is the database's, so machines need not agree.
import { sql } from 'kysely';
import { fromUtf8, toUtf8 } from '../database/columns.ts';
import type { Database } from '../database/schema.ts';

export const LEASE_SECONDS = 3;
/** Music that has had no server for longer than this is not started again. */
export const HANDOVER_SECONDS = 60;

export interface ServerRow {
  id: string;
  address: string;
  /** Seconds since it last renewed its leases. */
  silence: number;
}

const now = sql<Date>`clock_timestamp()`;
const ago = (seconds: number): typeof now => sql<Date>`clock_timestamp() - make_interval(secs => ${seconds})`;

/** The address from which this server reaches the database, unless that is by a local socket. */
export async function ownHost(db: Database): Promise<string | undefined> {
  const { rows } = await sql<{ host: string | null }>`select host(inet_client_addr()) as host`.execute(db);
  return rows[0]?.host ?? undefined;
}

/** Whoever had this address before has gone, so its rooms are free at once. */
export async function enrolServer(db: Database, id: string, address: string): Promise<void> {
  await db.deleteFrom('servers').where('address', '=', address).execute();
  await db.insertInto('servers').values({ id, address, renewedAt: now }).execute();
}

/** Renews all of a server's leases. The answer is undefined if it has been struck off, and they are lost. */
export async function renewServer(db: Database, id: string): Promise<{ at: number; others: ServerRow[] } | undefined> {
  const others = sql<ServerRow[]>`(
    select coalesce(json_agg(json_build_object(
      'id', other.id, 'address', other.address, 'silence', extract(epoch from ${now} - other.renewed_at))), '[]')
    from servers other where other.id <> ${id})`;
  return db
    .updateTable('servers')
    .set({ renewedAt: now })
    .where('id', '=', id)
    .returning([sql<number>`extract(epoch from renewed_at)::float8`.as('at'), others.as('others')])
    .executeTakeFirst();
}

/** Frees the rooms of the servers whose leases have run out, and returns their ids. One in mid-write is left for later. */
export async function strikeOffSilent(db: Database): Promise<string[]> {
  const silent = db.selectFrom('servers').select('id').where('renewedAt', '<', ago(LEASE_SECONDS));
  const gone = await db
    .deleteFrom('servers')
    .where('id', 'in', silent.forUpdate().skipLocked())
    .returning('id')
    .execute();
  return gone.map(({ id }) => id);
}

export async function removeServer(db: Database, id: string): Promise<void> {
  await db.deleteFrom('servers').where('id', '=', id).execute();
}

/**
 * Keeps a server from being struck off until this transaction ends, and says whether it was in time. The database ends
 * the transaction of a server that freezes in it.
 */
export async function pinServer(trx: Database, id: string): Promise<boolean> {
  const limit = sql`set_config('idle_in_transaction_session_timeout', ${`${LEASE_SECONDS}s`}, true)`;
  const found = await trx.selectFrom('servers').select(limit.as('limit')).where('id', '=', id).forKeyShare().execute();
  return found.length > 0;
}

/** Takes a room's lease if it is free, and returns its owner. There is none for a room that does not exist. */
export async function claimRoom(
  db: Database,
  roomId: string,
  serverId: string,
  token: string | null = null,
): Promise<string | undefined> {
  const { rows } = await sql<{ serverId: string }>`
    insert into room_leases as lease (room_id, server_id, token)
    select id, ${serverId}, ${token} from rooms where id = ${roomId}
    on conflict (room_id) do update set
      server_id = coalesce(lease.server_id, excluded.server_id),
      token = case when coalesce(lease.server_id, excluded.server_id) = excluded.server_id
        then coalesce(excluded.token, lease.token) else lease.token end
    returning server_id`.execute(db);
  return rows[0]?.serverId;
}

/** It does nothing if the room has been woken again since. */
export async function releaseRoom(db: Database, roomId: string, token: string): Promise<void> {
  await db.deleteFrom('roomLeases').where('roomId', '=', roomId).where('token', '=', token).execute();
}

export async function saveHandover(
  db: Database,
  roomId: string,
  token: string,
  handover: string | null,
): Promise<void> {
  await db
    .updateTable('roomLeases')
    .set({ stage: handover === null ? null : toUtf8(handover), stagedAt: now })
    .where('roomId', '=', roomId)
    .where('token', '=', token)
    .execute();
}

export async function readHandover(db: Database, roomId: string): Promise<string | undefined> {
  const found = await db
    .selectFrom('roomLeases')
    .select('stage')
    .where('roomId', '=', roomId)
    .where('stagedAt', '>', ago(HANDOVER_SECONDS))
    .executeTakeFirst();
  return found?.stage ? fromUtf8(found.stage) : undefined;
}

/** Forgets the music that no server took up, since it holds pupils' programs. */
export async function dropAbandonedLeases(db: Database): Promise<void> {
  await db
    .deleteFrom('roomLeases')
    .where('serverId', 'is', null)
    .where((eb) => eb.or([eb('stagedAt', 'is', null), eb('stagedAt', '<', ago(HANDOVER_SECONDS))]))
    .execute();
}
