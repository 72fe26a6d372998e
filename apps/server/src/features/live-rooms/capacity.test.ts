import { expect, test } from 'vitest';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';
import { hasPlaceForClass, SERVER_FULL, usualRoomLimit } from './room/capacity.ts';

const held = useDatabase();

test('a full server says so to the next room, lets in its own rooms and own spaces, and takes more when they are small', async () => {
  let seconds = 1000;
  const school = await openSchool(held.db, { workers: noWorkers, roomLimit: 2, machineClock: () => seconds });
  const lessons = [await school.lesson(), await school.lesson(), await school.lesson(), await school.lesson()];
  const outcomes = await Promise.allSettled(lessons.map(({ ana, room }) => ana.enter(room)));
  const [inside, outside] = ['fulfilled', 'rejected'].map((status) =>
    lessons.filter((_, index) => outcomes[index].status === status),
  );
  expect([inside.length, outside.length]).toEqual([2, 2]);
  const [{ ana, ben, room }] = outside;
  await expect(ben.enter(room)).rejects.toMatchObject({
    message: SERVER_FULL.message,
    data: { refused: true, code: 'server-full' },
  });
  expect((await inside[0].ben.enter(inside[0].room)).welcome.room.id).toBe(inside[0].room.id);
  const { body: space } = await ana.call('POST', '/pupil/own-space');
  expect((await ana.enter({ id: space.roomId })).welcome.room.personal).toBe(true);

  // The two rooms turn out to have three pupils between them.
  seconds += 100;
  await until(async () => expect((await ben.enter(room)).welcome.room.id).toBe(room.id));
});

test('a room counts by its people once its class has arrived, and an empty one by its process', () => {
  const room = (use) => ({
    isPersonal: false,
    secondsAwake: 600,
    connections: 60,
    people: 30,
    hasWorker: true,
    ...use,
  });
  const fits = (...uses) => hasPlaceForClass(uses.map(room), 0, 2);
  expect([fits({}), fits({}, { people: 1, hasWorker: false })]).toEqual([true, false]);
  expect([fits({ people: 15 }, { people: 15 }), fits({ people: 15 }, { people: 1, secondsAwake: 5 })]).toEqual([
    true,
    false,
  ]);
  const empty = { connections: 0, people: 0 };
  expect([fits(empty, empty, empty), fits(empty, empty, empty, empty)]).toEqual([true, false]);
});

test('the usual limit follows cores and memory', () => {
  const gigabytes = 2 ** 30;
  expect(
    [
      [2, 8],
      [4, 1],
      [64, 256],
      [1, 0.5],
    ].map(([cores, size]) => usualRoomLimit(cores, size * gigabytes)),
  ).toEqual([60, 10, 100, 4]);
});
