// Rooms of thirty that all start at one bell, beside a bare socket.io server. It needs Linux.
// `npm run bench -- load [rooms] [seconds] [seconds of the baseline]`
import { setTimeout as delay } from 'node:timers/promises';
import { measureBaseline } from './load/baseline.ts';
import { lateness, ringBell } from './load/bell.ts';
import { BROWSER_LEAD, PUPILS, Tally, type Lesson } from './load/lesson.ts';
import { openSchool, type School } from './load/school.ts';
import { childrenOf, cpuSecondsOf, megabytesOf, sharesOfCore } from './load/usage.ts';
import { report } from './report.ts';

/** The server's start is over, and V8 has compiled the database. */
const SETTLE_MS = 10_000;

interface Figures {
  rooms: number;
  /** Per cent of a core, and megabytes above an idle server's. */
  cpu: number;
  megabytes: number;
  /** One room's latest messages of events, and how many it gets in a second. */
  packets: Buffer[];
  perSecond: number;
}

async function measure(school: School, wanted: number, seconds: number): Promise<Figures> {
  const pid = school.server.pid ?? 0;
  const groups = (): number[][] => [[pid], childrenOf(pid), [process.pid]];
  const memory = (): number[] => [megabytesOf([pid]), megabytesOf(childrenOf(pid))];
  await delay(SETTLE_MS);
  const [idleServer = 0, idleWorkers = 0] = memory();

  let tally = new Tally();
  let before: number[] = [];
  const all = await ringBell(
    school,
    wanted,
    () => tally,
    () => (before = groups().map(cpuSecondsOf)),
  );
  const spent = groups().map((pids, index) => (cpuSecondsOf(pids) - before[index]!).toFixed(0));
  console.log(`  seconds of processor: server ${spent[0]}, workers ${spent[1]}, these clients ${spent[2]}`);
  try {
    const lessons: Lesson[] = all.filter(({ refusal }) => refusal === undefined);
    const receipts = (): number => lessons.reduce((sum, lesson) => sum + lesson.receipts, 0);
    const receiptsBefore = receipts();
    const heard = (tally = new Tally());
    const [server = 0, workers = 0, clients = 0] = await sharesOfCore(groups(), seconds);
    tally = new Tally();
    const [serverMegabytes = 0, workersMegabytes = 0] = memory();
    const perSecond = (count: number): string => (count / seconds).toFixed(0);
    console.log(
      [
        `Then, for ${seconds} s: ${perSecond(heard.sounds)} sounds/s, ${perSecond(heard.deliveries)} deliveries/s, ` +
          `${perSecond(receipts() - receiptsBefore)} saves/s, ${perSecond(heard.bytes / lessons.length / 1000)} kB/s to a pupil`,
        lateness(heard),
        `% of a core: server ${server.toFixed(1)}, workers ${workers.toFixed(1)}, these clients ${clients.toFixed(1)}`,
        `MB: server ${serverMegabytes.toFixed(0)}, workers ${workersMegabytes.toFixed(0)}; ` +
          `when idle, ${idleServer.toFixed(0)} and ${idleWorkers.toFixed(0)}`,
      ].join('\n  '),
    );
    return {
      rooms: lessons.length,
      cpu: server + workers,
      megabytes: serverMegabytes + workersMegabytes - idleServer - idleWorkers,
      packets: lessons[0]!.known.map(({ packet }) => packet),
      perSecond: heard.deliveries / seconds / lessons.length / PUPILS,
    };
  } finally {
    for (const lesson of all) lesson.close();
  }
}

export async function run([rooms = '60', seconds = '300', baselineSeconds = '30']: string[] = []): Promise<void> {
  console.log(`Rooms of ${PUPILS}. A delivery is late with less than ${BROWSER_LEAD} s in hand.`);
  // It takes every room, unless it is asked to show what a full server does.
  const school = await openSchool({ TUTTI_ROOM_LIMIT: process.env.TUTTI_ROOM_LIMIT ?? String(Number(rooms) + 1) });
  const ours = await measure(school, Number(rooms), Number(seconds)).finally(() => school.close());
  if (Number(baselineSeconds) === 0) return;
  const bare = await measureBaseline(ours.packets, { ...ours, seconds: Number(baselineSeconds) });
  const compare = (title: string, unit: string, measure: 'cpu' | 'megabytes', goal: string): void =>
    report(
      title,
      unit,
      { label: 'Tutti', value: ours[measure] / ours.rooms },
      { label: 'bare socket.io', value: bare[measure] / ours.rooms },
      goal,
    );
  compare('Processor for a room', '% of a core', 'cpu', 'at most 2, and 1.2% of a core');
  compare('Memory for a room', 'MB', 'megabytes', '35 MB');
}
