import { quantile } from '../report.ts';
import { Lesson, type Tally } from './lesson.ts';
import type { OpenRoom, School } from './school.ts';

/** The same pupils come at the same moments in every run. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Makes rooms, and then has all their pupils start within one minute. `onBell` is called as that minute begins. */
export async function ringBell(
  school: School,
  rooms: number,
  tally: () => Tally,
  onBell: () => void = () => undefined,
): Promise<Lesson[]> {
  const opened: OpenRoom[] = [];
  while (opened.length < rooms) opened.push(await school.openRoom());
  const lessons = opened.map(() => new Lesson(tally));
  const random = seededRandom();
  onBell();
  const startedAt = performance.now();
  await Promise.all(lessons.map((lesson, index) => lesson.startAtBell(school.host, opened[index]!, random)));

  const playing = lessons.filter(({ refusal }) => refusal === undefined);
  const waits = playing.map(({ firstEventAfter }) => firstEventAfter);
  const seconds = (performance.now() - startedAt) / 1000;
  console.log(`The bell: ${playing.length} rooms had all pressed Run after ${seconds.toFixed(0)} s`);
  console.log(`  ${lateness(tally())}`);
  console.log(
    `  first Run to first event: median ${quantile(waits, 0.5).toFixed(2)} s, ` +
      `95% within ${quantile(waits, 0.95).toFixed(2)} s (goal: 1 s), worst ${Math.max(...waits).toFixed(2)} s`,
  );
  const refused = lessons.filter(({ refusal }) => refusal !== undefined);
  if (refused[0]) console.log(`  ${refused.length} rooms were told: ${refused[0].refusal}`);
  return lessons;
}

export const lateness = ({ late, deliveries, leastLead, troubles }: Tally): string =>
  `late ${late} of ${deliveries}, least in hand ${leastLead.toFixed(3)} s, warnings and lost connections ${troubles}`;
