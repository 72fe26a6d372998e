import { createReader, FIRST_RUBRIC, PRESETS, wallTime } from '@tutti/competition';
import { analyse } from '@tutti/sessions';
import { sql } from 'kysely';
import type { Database } from '../../apps/server/src/base/database/schema.ts';
import { newId } from '../../apps/server/src/base/helpers/tokens.ts';
import { loadParser } from '../../apps/server/src/base/installation/prism.ts';
import { cookieName } from '../../apps/server/src/base/sign-ins/cookies.ts';
import { createSignIn } from '../../apps/server/src/base/sign-ins/sign-ins.ts';
import { createClass } from '../../apps/server/src/features/classes/classes.ts';
import { createPupils } from '../../apps/server/src/features/classes/pupils.ts';
import { readCompetition } from '../../apps/server/src/features/competitions/store/competition.ts';
import { enter } from '../../apps/server/src/features/competitions/store/entering.ts';
import { addJudge } from '../../apps/server/src/features/competitions/store/judges.ts';
import { freshenQueues } from '../../apps/server/src/features/competitions/store/queues.ts';
import { closeNow, createCompetition } from '../../apps/server/src/features/competitions/store/set-up.ts';
import { addClasses } from '../../apps/server/src/features/competitions/store/teachers.ts';
import { saveVersion } from '../../apps/server/src/features/pieces/pieces.ts';
import { composed } from '../../packages/competition/test/pieces.ts';

const CLASS_SIZE = 25;
/** The same at both sizes, so that each judge's queue grows tenfold too. */
const JUDGES = 6;
const DAY_MS = 86_400_000;

export interface Filled {
  size: number;
  /** The organiser's. */
  cookie: string;
  base: string;
  /** One judge's path, and an entry of their queue. */
  judging: string;
  queued: string;
  enteringMs: number[];
}

/** A closed competition, four fifths judged. Entries are made by the server's own code, but no piece is run. */
export async function fillCompetition(db: Database, size: number): Promise<Filled> {
  const teacherIds = Array.from({ length: size / CLASS_SIZE }, newId);
  await db
    .insertInto('teachers')
    .values(teacherIds.map((id, n) => ({ id, name: `Teacher ${n}`, isAdmin: false })))
    .execute();
  const organiserId = teacherIds[0]!;
  const [opens, closes] = [-DAY_MS, DAY_MS].map((ms) => wallTime(Date.now() + ms, 'UTC')) as [string, string];
  const bands = ['young', 'old'].map((id) => ({ id, name: id }));
  const settings = { title: 'Bench', theme: '', timeZone: 'UTC', opens, closes, bands, judgesPerEntry: 2 };
  const { id: competitionId } = await createCompetition(
    db,
    { organiserId, classId: null },
    { ...settings, rules: PRESETS.schools.rules, rubric: FIRST_RUBRIC },
    Date.now(),
  );

  const parser = await loadParser();
  const read = createReader(parser);
  const played = {
    bpm: 60,
    barLength: 4,
    tempoLock: false,
    syncRule: 'together' as const,
    engine: '',
    samples: [],
    warnings: [],
    analyses: [analyse(parser, composed(0))],
    measurement: {
      length: null,
      soundsUntil: null,
      errors: [],
      sounds: [{ kind: 'synth' as const, name: 'saw', at: 0 }],
    },
  };
  const enteringMs: number[] = [];
  for (const [school, teacherId] of teacherIds.entries()) {
    const { id: classId } = await createClass(db, teacherId, `Class ${school}`);
    await addClasses(db, competitionId, [classId], `School ${school}`);
    const names = Array.from({ length: CLASS_SIZE }, (_, n) => `Pupil ${n}`);
    for (const pupil of await createPupils(db, classId, names)) {
      const number = enteringMs.length;
      const text = composed(number);
      const version = await saveVersion(db, {
        ...played,
        classId,
        title: `Piece ${number}`,
        authors: [pupil],
        parts: [{ name: pupil.name, text }],
      });
      const [wanted, reading] = [{ version: version.id, band: bands[number % 2]!.id, note: '' }, read([text])];
      const start = performance.now();
      await enter(db, { competitionId, pupilId: pupil.id, wanted, version, reading, arrivedAt: Date.now() });
      enteringMs.push(performance.now() - start);
    }
  }
  await db.updateTable('entries').set({ state: 'approved' }).execute();
  await closeNow(db, competitionId, Date.now());

  let judge = { id: '', token: '' };
  for (let n = 0; n < JUDGES; n++)
    judge = await addJudge(db, competitionId, { name: `Judge ${n}`, email: null, teacherIds: [teacherIds[n]!] });
  await freshenQueues(db, await readCompetition(db, competitionId));
  const score = (criterion: string): unknown => sql`1 + abs(hashtext(entry_id || judge_id || ${criterion}) % 10)`;
  await sql`update score_sheets set state = 'done', feedback = repeat('Well done. ', 20),
    scores = jsonb_build_object('sound', ${score('s')}, 'code', ${score('c')}, 'theme', ${score('t')})
    where position % 5 <> 0`.execute(db);
  const { entryId } = await db
    .selectFrom('scoreSheets')
    .select('entryId')
    .where('judgeId', '=', judge.id)
    .executeTakeFirstOrThrow();
  const { token } = await createSignIn(db, { role: 'teacher', id: organiserId, name: '' });
  return {
    size,
    enteringMs,
    queued: entryId,
    cookie: `${cookieName('teacher')}=${token}`,
    base: `/competitions/${competitionId}`,
    judging: `/judging/${judge.token}`,
  };
}
