// Live rooms, without and then with a queue of renders beside them. `npm run bench -- pieces [rooms] [seconds]`.
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { PieceVersion, RenderStatus } from '@tutti/protocol/piece-schemas';
import { Lesson, Tally } from './load/lesson.ts';
import { RoomClient } from './load/room-client.ts';
import { openSchool, type School } from './load/school.ts';
import { quantile, report } from './report.ts';
import { workloadFile } from './sound/workload.ts';

const PIECE = readFileSync(workloadFile('piece.rb'), 'utf8');
const SETTLE_MS = 10_000;
const PROBE_MS = 50;

interface Figures {
  tally: Tally;
  /** Milliseconds for a request that needs the database. */
  waits: number[];
}

/** A pupil who saves a piece and waits for its sound, again and again. It gives each one's figures in words. */
async function composer(school: School): Promise<() => Promise<string>> {
  const [member] = await school.newRoom(1);
  const { room, cookie } = member!;
  const client = new RoomClient(school.host, member!, () => undefined);
  const part = await client.enter();
  client.close();
  const headers = { cookie, 'content-type': 'application/json' };
  const url = (path: string): string => `http://${school.host}/api${path}?role=pupil`;
  const post = async <Answer>(path: string, body: object = {}): Promise<Answer> =>
    (await fetch(url(path), { method: 'POST', headers, body: JSON.stringify(body) })).json() as Answer;
  let count = 0;
  return async () => {
    const startedAt = performance.now();
    const { id } = await post<PieceVersion>(`/rooms/${room}/pieces`, {
      title: `${++count}`,
      parts: [{ part, text: PIECE }],
    });
    const savedAt = performance.now();
    let status: RenderStatus;
    while ((status = await post<RenderStatus>(`/versions/${id}/render`)).state !== 'done') {
      if (!['queued', 'rendering'].includes(status.state)) throw new Error(JSON.stringify(status));
      await delay(200);
    }
    const seconds = (performance.now() - savedAt) / 1000;
    const { byteLength } = await (await fetch(url(`/versions/${id}/sound`), { headers })).arrayBuffer();
    return `saved in ${(savedAt - startedAt).toFixed(0)} ms; ${status.seconds} s of sound in ${seconds.toFixed(1)} s, ${(byteLength / 1e6).toFixed(2)} MB`;
  };
}

export async function run([rooms = '4', seconds = '40']: string[] = []): Promise<void> {
  const school = await openSchool();
  let tally = new Tally();
  const lessons = Array.from({ length: Number(rooms) }, () => new Lesson(() => tally));

  async function watch(): Promise<Figures> {
    const figures: Figures = { tally: (tally = new Tally()), waits: [] };
    for (const end = performance.now() + 1000 * Number(seconds); performance.now() < end; await delay(PROBE_MS)) {
      const askedAt = performance.now();
      await (await fetch(`http://${school.host}/readyz`)).text();
      figures.waits.push(performance.now() - askedAt);
    }
    tally = new Tally();
    return figures;
  }

  try {
    const compose = await composer(school);
    console.log(`Alone, the first: ${await compose()}\nAlone, the second: ${await compose()}`);
    for (const lesson of lessons) await lesson.arrive(school).then(() => lesson.play());
    await delay(SETTLE_MS);
    const without = await watch();
    let beside: Figures | undefined;
    void watch().then((figures) => (beside = figures));
    while (!beside) console.log(`Beside ${rooms} rooms: ${await compose()}`);

    const pair = [beside, without];
    const compare = (title: string, unit: string, value: (figures: Figures) => number): void => {
      const [ours = 0, peer = 0] = pair.map(value);
      report(title, unit, { label: 'while rendering', value: ours }, { label: 'without', value: peer });
    };
    console.log(
      `Late deliveries: ${pair.map(({ tally }) => `${tally.late} of ${tally.deliveries}`).join(' while rendering, ')} without`,
    );
    compare('Least time in hand of any delivery', 's', ({ tally }) => tally.leastLead);
    compare('Wait for the database, 99th percentile', 'ms', ({ waits }) => quantile(waits, 0.99));
  } finally {
    for (const lesson of lessons) lesson.close();
    await school.close();
  }
}
