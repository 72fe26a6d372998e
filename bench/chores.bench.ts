// Playing rooms, by themselves and then beside each of a school's heavy jobs. `npm run bench -- chores [rooms] [seconds]`.
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { PieceVersion, RenderStatus } from '@tutti/protocol/piece-schemas';
import { lateness, ringBell } from './load/bell.ts';
import { PUPILS, Tally } from './load/lesson.ts';
import { RoomClient } from './load/room-client.ts';
import { openSchool, type Member, type School } from './load/school.ts';
import { report } from './report.ts';
import { workloadFile } from './sound/workload.ts';

const PIECE = readFileSync(workloadFile('piece.rb'), 'utf8');
/** The bell's runs are being analysed and stored. */
const SETTLE_MS = 20_000;
/** Between two downloads, which a route's rate would otherwise refuse. */
const PAUSE_MS = 4000;

/** Does a job for about so many seconds, and says in words how much of it was done. */
type Chore = (seconds: number) => Promise<string>;

async function call(school: School, path: string, cookie: string, body?: object): Promise<Response> {
  const sent = body && { method: 'POST', body: JSON.stringify(body) };
  const headers = { cookie, 'content-type': 'application/json' };
  const response = await fetch(`http://${school.host}/api${path}`, { headers, ...sent });
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
  return response;
}

/** Makes the first account, and gives its cookie. */
async function administrator(school: School): Promise<string> {
  const token = school.server.path('set-up')?.split('/').at(-1);
  const account = { token, name: 'Head', email: 'head@school.example', password: 'correct horse' };
  return (await call(school, '/teachers', '', account)).headers.getSetCookie()[0]?.split(';')[0] ?? '';
}

/** A teacher downloads these in turn. */
const downloading =
  (school: School, paths: string[], pauseMs: number, cookie = school.cookie): Chore =>
  async (seconds) => {
    const done = { files: 0, bytes: 0, ms: 0 };
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; await delay(pauseMs)) {
      const startedAt = performance.now();
      const response = await call(school, paths[done.files++ % paths.length]!, cookie);
      done.bytes += (await response.arrayBuffer()).byteLength;
      done.ms += performance.now() - startedAt;
    }
    const each = (total: number): string => (total / done.files).toFixed(0);
    return `${done.files} files, each of ${each(done.bytes / 1000)} kB in ${each(done.ms)} ms`;
  };

/** A whole class saves a long piece at once, and each pupil asks for its sound. */
async function deadline(school: School): Promise<Chore> {
  const seated: { member: Member; part: string }[] = [];
  for (const member of await school.newRoom(PUPILS)) {
    const client = new RoomClient(school.host, member, () => undefined);
    seated.push({ member, part: await client.enter() });
    client.close();
  }
  return async (seconds) => {
    const end = performance.now() + 1000 * seconds;
    const done = { saved: 0, rendered: 0 };
    const handIn = async ({ member: { room, cookie }, part }: (typeof seated)[number]): Promise<void> => {
      const post = async <Answer>(path: string, body = {}): Promise<Answer> =>
        (await call(school, `${path}?role=pupil`, cookie, body)).json() as Answer;
      const { id } = await post<PieceVersion>(`/rooms/${room}/pieces`, {
        title: 'Entry',
        parts: [{ part, text: PIECE }],
      });
      done.saved++;
      while ((await post<RenderStatus>(`/versions/${id}/render`)).state !== 'done') {
        if (performance.now() > end) return;
        await delay(2000);
      }
      done.rendered++;
    };
    await Promise.all(seated.map(handIn));
    return `${done.saved} pieces saved, and ${done.rendered} of them rendered so far`;
  };
}

export async function run([rooms = '40', seconds = '20']: string[] = []): Promise<void> {
  const school = await openSchool({ TUTTI_ROOM_LIMIT: String(Number(rooms) + 1) });
  let tally = new Tally();
  const renders = await deadline(school);
  const head = await administrator(school);
  const lessons = await ringBell(school, Number(rooms), () => tally);
  async function watch(name: string, chore: Chore): Promise<Tally> {
    const heard = (tally = new Tally());
    const outcome = await chore(Number(seconds));
    tally = new Tally();
    console.log(`${name}: ${outcome}\n  ${lateness(heard)}`);
    return heard;
  }

  try {
    const classes = (await (await call(school, '/classes', school.cookie)).json()) as { id: string }[];
    const ofEachClass = (file: string): string[] => classes.map(({ id }) => `/classes/${id}/${file}`);
    const chores: Record<string, Chore> = {
      'Marks sheets': downloading(school, ofEachClass('progress.csv'), 500),
      Exports: downloading(school, ofEachClass('export'), PAUSE_MS),
      Backups: downloading(school, ['/administration/backup'], PAUSE_MS, head),
      "A deadline's renders": renders,
    };
    await delay(SETTLE_MS);
    const alone = await watch('The rooms alone', (wait) => delay(1000 * wait, 'nothing else'));
    for (const [name, chore] of Object.entries(chores)) {
      const { leastLead } = await watch(name, chore);
      report(
        'Least time in hand',
        's',
        { label: 'beside it', value: leastLead },
        { label: 'alone', value: alone.leastLead },
      );
    }
  } finally {
    for (const lesson of lessons) lesson.close();
    await school.close();
  }
}
