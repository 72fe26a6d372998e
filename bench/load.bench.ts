// Rooms of thirty on one server, in growing numbers. `npm run bench -- load [seconds at 40 rooms]`. It needs Linux.
import { setTimeout as delay } from 'node:timers/promises';
import { BROWSER_LEAD, Lesson, PUPILS, Tally } from './load/lesson.ts';
import { openSchool, type School } from './load/school.ts';
import { childrenOf, cpuSecondsOf, megabytesOf } from './load/usage.ts';
import { report } from './report.ts';

const FEW = 4;
const GOAL = 40;
const STEP = 10;
const MOST = 200;
const STEP_SECONDS = 30;
/** A new worker takes twice the processor while V8 compiles it, and its runs are being analysed and stored. */
const SETTLE_MS = 30_000;
const START_EVERY_MS = 3000;

interface Figures {
  cpu: number;
  megabytes: number;
  held: boolean;
}

class Load {
  readonly lessons: Lesson[] = [];
  private tally = new Tally();
  private readonly pid: number;

  constructor(private readonly school: School) {
    this.pid = school.server.pid ?? 0;
  }

  get megabytes(): number {
    return megabytesOf([this.pid, ...childrenOf(this.pid)]);
  }

  async seat(rooms: number): Promise<Lesson[]> {
    const added = Array.from({ length: rooms - this.lessons.length }, () => new Lesson(() => this.tally));
    this.lessons.push(...added);
    for (let at = 0; at < added.length; at += FEW)
      await Promise.all(added.slice(at, at + FEW).map((lesson) => lesson.arrive(this.school)));
    return added;
  }

  async measure(starting: Lesson[], seconds: number): Promise<Figures> {
    this.tally = new Tally();
    for (const lesson of starting) await Promise.all([lesson.play(), delay(START_EVERY_MS)]);
    await delay(SETTLE_MS);
    const whileStarting = this.tally.late;
    const groups = [[this.pid], childrenOf(this.pid), [process.pid]];
    const receipts = (): number => this.lessons.reduce((sum, lesson) => sum + lesson.receipts, 0);
    const [cpuBefore, receiptsBefore] = [groups.map(cpuSecondsOf), receipts()];
    const tally = (this.tally = new Tally());
    await delay(seconds * 1000);
    this.tally = new Tally();
    const [server = 0, workers = 0, clients = 0] = groups.map(
      (pids, index) => (100 * (cpuSecondsOf(pids) - (cpuBefore[index] ?? 0))) / seconds,
    );
    const { megabytes } = this;
    const perSecond = (count: number): string => (count / seconds).toFixed(0);
    console.log(
      [
        `${this.lessons.length} rooms for ${seconds} s: ${perSecond(tally.sounds)} sounds/s, ` +
          `${perSecond(tally.deliveries)} deliveries/s, ${perSecond(receipts() - receiptsBefore)} saves/s, ` +
          `${perSecond(tally.bytes / this.lessons.length / 1000)} kB/s to a pupil`,
        `late ${tally.late} of ${tally.deliveries} (and ${whileStarting} while rooms were starting), least lead ${tally.leastLead.toFixed(3)} s, ` +
          `warnings and lost connections ${tally.troubles}`,
        `% of a core: server ${server.toFixed(1)}, workers ${workers.toFixed(1)}, these clients ${clients.toFixed(1)}; ` +
          `${megabytes.toFixed(0)} MB`,
      ].join('\n  '),
    );
    return { cpu: server + workers, megabytes, held: tally.sounds > 0 && tally.late + tally.troubles === 0 };
  }
}

export async function run([seconds = '300']: string[] = []): Promise<void> {
  const school = await openSchool();
  const load = new Load(school);
  try {
    console.log(`Rooms of ${PUPILS}. A delivery is late with less than ${BROWSER_LEAD} s in hand.`);
    const waiting = await load.seat(FEW);
    const idle = load.megabytes;
    console.log(`${FEW} idle rooms hold ${await school.metric('tutti_room_workers')} processes; ${idle.toFixed(0)} MB`);
    const few = await load.measure(waiting, STEP_SECONDS);
    const goal = await load.measure(await load.seat(GOAL), Number(seconds));
    const compare = (title: string, unit: string, total: (figures: Figures) => number): void =>
      report(
        title,
        unit,
        { label: `${GOAL} rooms`, value: total(goal) / GOAL },
        { label: `${FEW} rooms`, value: total(few) / FEW },
      );
    compare('CPU for each room', '% of a core', ({ cpu }) => cpu);
    compare('Memory for each room', 'MB', ({ megabytes }) => megabytes - idle);

    let { held } = goal;
    while (held && load.lessons.length < MOST)
      ({ held } = await load.measure(await load.seat(load.lessons.length + STEP), STEP_SECONDS));
    console.log(`${held ? 'It still holds' : 'It breaks'} at ${load.lessons.length} rooms.`);
  } finally {
    for (const lesson of load.lessons) lesson.close();
    await school.close();
  }
}
