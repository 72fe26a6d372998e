import pg from 'pg';
import { BLIPS, expectTogether } from '../support/classroom.ts';
import { expect, LEADS, roomOrigin, takeMostTimeInHand, test } from '../support/district.ts';
import { TextClient } from '../support/text-client.ts';

/** One note at the start of each bar. */
const DOWNBEATS = 'live_loop :one do\n  play 40, amp: 0\n  sleep 4\nend\n';
const BAR_SECONDS = 4;

const noWebSockets = (context) => context.routeWebSocket(/./, (socket) => socket.close({ code: 1006 }));
const firstNote = async (pupil, waking) => {
  const find = () => pupil.notes().find((note) => note.waking >= waking && note.part === pupil.part);
  await expect.poll(find).toBeDefined();
  return find();
};

async function storedText({ origin }, { part, headers }) {
  const reader = new TextClient(origin, part, { headers });
  await reader.synced();
  const text = reader.text.toJSON();
  reader.close();
  return text;
}

/** Expects the pupil's downbeats to come back within 10 s, a whole number of bars after they began. */
async function expectResumed(pupil, takeOwnerAway) {
  const [before, origin] = [await firstNote(pupil, 1), await roomOrigin(pupil)];
  const waking = pupil.welcomes.length + 1;
  const lostAt = performance.now() / 1000;
  await takeOwnerAway();
  const after = await firstNote(pupil, waking);
  const heardAgain = (await roomOrigin(pupil)) + after.t;
  console.log(`The room played again ${(heardAgain - lostAt).toFixed(1)} s after its owner went.`);
  const extraLead = Math.max(0, pupil.welcomes.at(-1).timeInHand - LEADS.usual);
  expect(heardAgain - lostAt - extraLead).toBeLessThan(10);
  const bars = (heardAgain - (origin + before.t)) / BAR_SECONDS;
  expect(Math.abs(bars - Math.round(bars)) * BAR_SECONDS).toBeLessThan(0.02);
}

test('pupils reach a room through any server, and when its owner is killed it plays on, with all saved text @slow', async ({
  district,
}) => {
  const [owner, other] = district.servers;
  const writer = await district.scripted(owner, 'Ana');
  const ben = await district.scripted(other, 'Ben', ['polling']);
  await takeMostTimeInHand(ben);
  await ben.run(DOWNBEATS);
  const [chloe, dev] = [await district.pupil('Chloe'), await district.pupil('Dev', noWebSockets)];
  await dev.run(BLIPS);
  await expect(dev.page.getByRole('status')).toHaveText('saved');
  await chloe.button(/^Dev/).click();
  await expect.poll(() => chloe.text()).toBe(BLIPS);
  await expectTogether(chloe, dev, 30);
  expect([await owner.metric('tutti_browsers'), await other.metric('tutti_rooms')]).toEqual([4, 0]);
  expect(await owner.metric('tutti_clock_error_seconds_count')).toBeGreaterThan(0);

  writer.text.insert(0, '# saved just before the end');
  await writer.saved();
  await expectResumed(ben, async () => {
    await owner.stop('SIGKILL');
    owner.inService = false;
    await dev.write(`${BLIPS}# typed with no owner\n`);
  });

  await expectTogether(chloe, dev, 30);
  await expect(dev.page.getByRole('status')).toHaveText('saved');
  await expect.poll(() => chloe.text()).toBe(`${BLIPS}# typed with no owner\n`);
  expect(await storedText(other, writer)).toBe('# saved just before the end');
});

test('an owner that froze and lost its lease neither plays nor writes when it wakes @slow', async ({ district }) => {
  const [owner, other] = district.servers;
  const [ana, ben] = [await district.scripted(owner, 'Ana'), await district.scripted(other, 'Ben')];
  await ana.run(BLIPS);
  await ben.run(DOWNBEATS);
  await ana.saved();
  await firstNote(ben, 1);
  await expect.poll(() => ben.notes().filter(({ part }) => part === ben.part).length).toBeGreaterThan(1);

  await expectResumed(ben, () => owner.signal('SIGSTOP'));
  const heardOfOldOwner = () => ana.events.filter(({ waking }) => waking === 1).length;
  const heard = heardOfOldOwner();
  // These wait in the frozen server's socket, and it reads them as it wakes.
  const stale = ana.socket.timeout(20_000).emitWithAck('share', { part: ana.part, shared: true });
  owner.signal('SIGCONT');
  expect(await stale.catch(() => ({ ok: false }))).toMatchObject({ ok: false });

  await firstNote(ana, 2);
  expect(heardOfOldOwner()).toBe(heard);
  expect(await owner.metric('tutti_rooms')).toBe(0);
  const database = new pg.Client(district.postgres.url);
  await database.connect();
  expect((await database.query('select count(*)::int from parts where shared')).rows).toEqual([{ count: 0 }]);
  await database.end();

  ana.text.insert(0, '# through the new owner\n');
  await ana.saved();
  expect(await storedText(other, ana)).toBe(`# through the new owner\n${BLIPS}`);
});

test('a server that is stopped stores everything and hands its room over @slow', async ({ district }) => {
  const [owner, other] = district.servers;
  const [ana, ben] = [await district.scripted(owner, 'Ana'), await district.scripted(other, 'Ben')];
  await ben.run(DOWNBEATS);
  const watcher = new TextClient(owner.origin, ana.part, { headers: ben.headers });
  await expectResumed(ben, async () => {
    ana.text.insert(0, '# never waited for');
    await new Promise((resolve) => watcher.text.observe(resolve));
    watcher.close();
    expect(await owner.stop()).toMatchObject({ status: 0, output: expect.not.stringContaining('"level"') });
  });
  expect(await storedText(other, ana)).toBe('# never waited for');
});

test("a teacher's change on one server reaches a room on another, even if Redis was away just then @slow", async ({
  district,
}) => {
  const [owner, other] = district.servers;
  const [ana, ben] = [await district.scripted(owner, 'Ana'), await district.scripted(owner, 'Ben')];
  const teacher = await district.teacher(other);
  const { classId } = ana.welcomes[0].room;
  const erase = ({ welcomes }) => teacher.call('DELETE', `/classes/${classId}/pupils/${welcomes[0].you.id}`);
  await ana.run(BLIPS);
  expect(await teacher.call('GET', `/rooms/${ana.room}/jams`)).toMatchObject([{ parts: 1 }]);

  await erase(ana);
  await expect.poll(() => ana.socket.connected).toBe(false);

  await district.redis.stop();
  await erase(ben);
  expect(ben.socket.connected).toBe(true);
  await district.redis.start();
  await expect.poll(() => ben.socket.connected).toBe(false);
});

test('hundreds of browsers can poll through a server that does not own their room @slow', async ({ district }) => {
  const [owner, other] = district.servers;
  const ana = await district.scripted(owner, 'Ana');
  const ben = await district.scripted(other, 'Ben', ['polling']);
  const path = `/socket.io/?EIO=4&transport=polling&room=${ana.room}`;
  const open = async () => JSON.parse((await (await fetch(owner.origin + path)).text()).slice(1)).sid;
  let answered = 0;
  // With nothing to say, the owner holds each of these until its next ping.
  for (const sid of await Promise.all(Array.from({ length: 300 }, open)))
    fetch(`${other.origin}${path}&sid=${sid}`).then(
      () => answered++,
      () => {},
    );
  for (let count = 0; count < 10; count++) expect(await ben.ask('ping')).toMatchObject({ ok: true });
  expect(answered).toBe(0);
});
