import { sql } from 'kysely';
import { beforeEach, expect, test, vi } from 'vitest';
import { Membership } from './membership.ts';
import { Messenger } from './messenger.ts';
import { LeaseLost } from './server-lease.ts';
import { updateRoom } from '../../features/rooms/rooms.ts';
import { noWorkers, openSchool, useDatabase } from '../../../test/school.ts';

vi.mock('@socket.io/redis-streams-adapter');

const held = useDatabase();
let room;

beforeEach(async () => {
  await held.db.deleteFrom('servers').execute();
  ({ room } = await (await openSchool(held.db, { workers: noWorkers })).lesson());
});

/** A server whose clock, database and Redis the test controls. It beats only when told to. */
async function server(address, now = 0) {
  const world = { now, database: true, redis: true, announced: [] };
  const db = new Proxy(held.db, {
    get(real, name) {
      if (!world.database) throw new Error('away');
      return typeof real[name] === 'function' ? real[name].bind(real) : real[name];
    },
  });
  const membership = new Membership({
    db,
    machineClock: () => world.now,
    peerChannel: { reachable: async () => world.redis, announceGone: (id) => world.announced.push(id) },
    address: async () => address,
    onFault() {},
  });
  await membership.beat();
  const beatAfter = (seconds) => {
    world.now += seconds;
    return membership.beat();
  };
  return { world, membership, beatAfter, serverLease: await membership.serverLease() };
}

const letLeasesRunOut = () => sql`update servers set renewed_at = now() - interval '1 minute'`.execute(held.db);
const keepLeasesFresh = () => sql`update servers set renewed_at = now() + interval '1 hour'`.execute(held.db);

test('a room has one owner, and one that has been struck off can neither write nor play', async () => {
  const [old, next] = [await server('a'), await server('b')];
  await old.serverLease.claim(room.id);
  await keepLeasesFresh();
  await next.beatAfter(1);
  await expect(next.serverLease.claim(room.id)).rejects.toThrow(LeaseLost);

  await letLeasesRunOut();
  await next.beatAfter(1);
  await next.serverLease.claim(room.id);
  expect(next.world.announced).toEqual([old.serverLease.serverId]);

  const played = [];
  old.world.now += 60;
  old.serverLease.whenSure(() => played.push('a note'));
  await expect(old.serverLease.write((trx) => updateRoom(trx, room.id, { bpm: 99 }))).rejects.toThrow(LeaseLost);
  await old.beatAfter(0);
  expect([played, old.serverLease.ended.aborted]).toEqual([[], true]);
  await expect((await old.membership.serverLease()).claim(room.id)).rejects.toThrow(LeaseLost);
});

test('what a stalled owner held back is played in order, once it knows that it still has its rooms', async () => {
  const { world, serverLease, beatAfter } = await server('a');
  const played = [];
  world.now += 60;
  for (const note of [1, 2]) serverLease.whenSure(() => played.push(note));
  expect(played).toEqual([]);
  await beatAfter(0);
  serverLease.whenSure(() => played.push(3));
  expect(played).toEqual([1, 2, 3]);
});

test('after an outage of the database, the first server back gives the others time to renew', async () => {
  const [first, second] = [await server('a'), await server('b')];
  first.world.database = false;
  await first.beatAfter(30);
  const played = [];
  first.serverLease.whenSure(() => played.push('a note'));
  expect(played).toHaveLength(1);

  await letLeasesRunOut();
  first.world.database = true;
  await first.beatAfter(1);
  await first.beatAfter(2);
  expect(first.world.announced).toEqual([]);
  await first.beatAfter(2);
  expect(first.world.announced).toEqual([second.serverLease.serverId]);
});

test('a server gives its rooms up when it is told of a takeover, or could no longer be told', async () => {
  const [told, cutOff] = [await server('a'), await server('b')];
  told.membership.heardGone(cutOff.serverLease.serverId);
  expect(told.serverLease.ended.aborted).toBe(false);
  told.membership.heardGone(told.serverLease.serverId);
  expect(told.serverLease.ended.aborted).toBe(true);

  Object.assign(cutOff.world, { database: false, redis: false });
  await cutOff.beatAfter(2);
  expect(cutOff.serverLease.ended.aborted).toBe(false);
  await cutOff.beatAfter(2);
  expect(cutOff.serverLease.ended.aborted).toBe(true);
});

test('a release that comes late does not free a room that has woken again', async () => {
  const [owner, other] = [await server('a'), await server('b')];
  const earlier = await owner.serverLease.claim(room.id);
  const later = await owner.serverLease.claim(room.id);
  await earlier.release();
  await expect(other.serverLease.claim(room.id)).rejects.toThrow(LeaseLost);
  await later.release();
  await other.serverLease.claim(room.id);
});

test("a stage reaches the next owner on that machine's own clock, unless it is a minute old", async () => {
  const stage = { origin: 990, grid: { at: 0, bar: 0, bpm: 60, barLength: 4 }, programs: [['part', []]] };
  const owner = await server('a', 1000);
  await (await owner.serverLease.claim(room.id)).keep(stage);
  const restarted = await server('a', 50_000);
  const { inherited } = await restarted.serverLease.claim(room.id);
  // These machines' clocks stand still, while the database's has moved on a little.
  expect(inherited).toEqual({ ...stage, origin: expect.closeTo(49_990, -2) });

  await sql`update room_leases set staged_at = staged_at - interval '61 seconds'`.execute(held.db);
  expect((await restarted.serverLease.claim(room.id)).inherited).toBeUndefined();
});

test('a change waits for Redis, even if its only listener enrolled since the last beat', async () => {
  const { membership } = await server('a');
  const newcomer = await server('b');
  let attempts = 0;
  const redis = {
    get status() {
      return attempts++ > 0 ? 'ready' : 'reconnecting';
    },
  };
  const sent = [];
  const io = {
    adapter() {},
    on() {},
    async serverSideEmitWithAck(_name, _id, change) {
      sent.push(change);
      return [newcomer.membership.serverId];
    },
  };
  const change = { type: 'pupilErased', pupilId: 'ben' };
  await new Messenger(io, redis, () => membership).deliver(change);
  expect(sent).toEqual([change]);
});
