import { BLIPS } from '../support/classroom.ts';
import { expect, takeMostTimeInHand, test } from '../support/district.ts';
import { TextClient } from '../support/text-client.ts';

const AWAY_SECONDS = 30;

/** A room on one server with a pupil on the other, and a browser that goes to both. */
async function jam(district) {
  const [owner, other] = district.servers;
  await district.scripted(owner, 'Ana');
  const ben = await district.scripted(other, 'Ben');
  await takeMostTimeInHand(ben);
  await ben.run(BLIPS);
  const chloe = await district.pupil('Chloe');
  const status = chloe.page.getByRole('status');
  await expect(status).toHaveText('saved');
  const blips = () => ben.notes().filter(({ part }) => part === ben.part);
  return {
    ben,
    chloe,
    status,
    readiness: async () => (await fetch(`${other.origin}/readyz`)).json(),

    /** The outage is timed by the music, two blips to a second. */
    async playOn() {
      const wanted = blips().length + 2 * AWAY_SECONDS;
      await expect.poll(() => blips().length, { timeout: 90_000 }).toBeGreaterThanOrEqual(wanted);
      await chloe.hears(2);
    },

    async expectWhole(text) {
      await expect(status).toHaveText('saved');
      const times = blips().map(({ t }) => t);
      times.slice(1).forEach((t, index) => expect(t - times[index]).toBeCloseTo(0.5, 6));
      expect(ben.welcomes).toHaveLength(1);
      // Only the database knows it now.
      await chloe.page.close();
      await owner.stop('SIGKILL');
      await expect.poll(() => ben.welcomes).toHaveLength(2);
      const { id } = ben.welcomes[1].parts.find(({ author }) => author.name === 'Chloe');
      const reader = new TextClient(other.origin, id, { headers: ben.headers });
      await reader.synced();
      expect(reader.text.toJSON()).toBe(text);
      reader.close();
      return id;
    },
  };
}

test('with the database away for 30 s the music goes on, the page says "not saved", and all is stored afterwards @slow', async ({
  district,
}) => {
  const { ben, chloe, status, readiness, playOn, expectWhole } = await jam(district);
  const teacher = await district.teacher(district.servers[1]);
  await district.postgres.stop();
  await chloe.run('play 50, amp: 0');
  await expect(status).toHaveText('not saved');
  await expect.poll(() => ben.notes().some(({ opts }) => opts.note === 50)).toBe(true);
  expect(await readiness()).toEqual({ ok: false, database: false, redis: true });
  await playOn();
  await expect(status).toHaveText('not saved');

  await district.postgres.start();
  await expect.poll(readiness).toMatchObject({ ok: true });
  const { part } = ben.notes().find(({ opts }) => opts.note === 50);
  await expect.poll(() => teacher.call('GET', `/parts/${part}/runs?role=teacher`)).toHaveLength(1);
  expect(await teacher.call('GET', `/rooms/${ben.room}/jams`)).toMatchObject([{ parts: 2 }]);
  await expectWhole('play 50, amp: 0');
  for (const server of district.servers) expect(server.output().split('\n').length).toBeLessThan(60);
});

test('with Redis away for 30 s the music goes on, and text is saved and newcomers get in all the while @slow', async ({
  district,
}) => {
  const { chloe, status, readiness, playOn, expectWhole } = await jam(district);
  await district.redis.stop();
  await expect.poll(readiness).toEqual({ ok: true, database: true, redis: false });
  await chloe.write('# without Redis');
  await expect(status).toHaveText('saved');
  const dev = await district.scripted(district.servers[1], 'Dev');
  await playOn();
  expect(dev.notes().length).toBeGreaterThan(AWAY_SECONDS);

  await district.redis.start();
  await expect.poll(readiness).toMatchObject({ redis: true });
  await expectWhole('# without Redis');
});

test('a server stops when asked, though its database and Redis are both away, and says what it could not store @slow', async ({
  district,
}) => {
  const [owner, other] = district.servers;
  const ana = await district.scripted(owner, 'Ana');
  await district.postgres.stop();
  ana.text.insert(0, 'play 60');
  await expect.poll(() => owner.metric('tutti_unstored_parts')).toBe(1);
  expect(await owner.stop()).toMatchObject({ status: 0, output: expect.stringContaining('are not stored') });
  await district.redis.stop();
  expect(await other.stop()).toMatchObject({ status: 0 });
});
