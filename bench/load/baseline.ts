import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { Traffic } from './bare-server.ts';
import { Lesson, Tally } from './lesson.ts';
import type { Rooms } from './school.ts';
import { megabytesOf, sharesOfCore } from './usage.ts';

const SETTLE_MS = 10_000;

/** What a bare socket.io server needs, in all, to send these packets to as many rooms of the same pupils. */
export async function measureBaseline(
  packets: Buffer[],
  { rooms, perSecond, seconds }: { rooms: number; perSecond: number; seconds: number },
): Promise<{ cpu: number; megabytes: number }> {
  const server = fork(new URL('bare-server.ts', import.meta.url));
  const pids = [server.pid ?? 0];
  const batches = packets.map((packet) => (JSON.parse(packet.toString('utf8', 2)) as [string, object])[1]);
  server.send({ batches, everyMs: 1000 / perSecond } satisfies Traffic);
  const [port] = (await once(server, 'message')) as [number];
  const idle = megabytesOf(pids);
  let made = 0;
  const school: Pick<Rooms, 'host' | 'newRoom'> = {
    host: `127.0.0.1:${port}`,
    newRoom(pupils) {
      const member = { room: String(++made), cookie: '' };
      return Promise.resolve(Array.from({ length: pupils }, () => member));
    },
  };
  const tally = new Tally();
  const lessons = Array.from({ length: rooms }, () => new Lesson(() => tally));
  try {
    for (const lesson of lessons) await lesson.arrive(school).then(() => lesson.play());
    await delay(SETTLE_MS);
    const [cpu = NaN] = await sharesOfCore([pids], seconds);
    return { cpu, megabytes: megabytesOf(pids) - idle };
  } finally {
    for (const lesson of lessons) lesson.close();
    server.kill();
  }
}
