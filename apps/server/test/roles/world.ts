import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { sql } from 'kysely';
import { expect } from 'vitest';
import { toUtf8 } from '../../src/base/database/columns.ts';
import { newId, newToken } from '../../src/base/helpers/tokens.ts';
import { createLink } from '../../src/features/accounts/links.ts';
import { createTeacher } from '../../src/features/accounts/teachers.ts';
import { listRuns, saveRun } from '../../src/features/analyses/runs.ts';
import { saveJam } from '../../src/features/jams/stored-jams.ts';
import { listParts } from '../../src/features/rooms/parts.ts';
import { ok, openClockedSchool, openContest } from '../contest.ts';
import { until } from '../school.ts';

/** Each role, as it stands to the one class whose things all the calls are about. */
export const ROLES = [
  'stranger',
  /** Made the part, the sample, the piece and the entry. */
  'author',
  'classmate',
  'teacher',
  /** Teaches another class, and organises the competition that both are in. */
  'organiser',
  /** Is in the organiser's class. */
  'otherPupil',
  /** Has a class, and no part in the competition. */
  'otherTeacher',
  'administrator',
  /** Has the entry in their queue. */
  'judge',
  /** Of another competition. */
  'otherJudge',
  /** Has been sent the link that the route is for. */
  'invited',
] as const;

export type Role = (typeof ROLES)[number];

export const PUPILS: Role[] = ['author', 'classmate', 'otherPupil'];
export const TEACHERS: Role[] = ['teacher', 'organiser', 'otherTeacher', 'administrator'];
export const CLASS: Role[] = ['author', 'classmate', 'teacher'];
export const ANYONE: Role[] = [...ROLES];

export interface Rule {
  /** These get a 2xx. Everyone else gets a refusal that changes nothing. */
  may: Role[];
  /** Values for the path's parameters, besides those in `world.params`. */
  params?: (world, role: Role) => Record<string, string>;
  query?: Record<string, string>;
  body?: (world, role: Role) => unknown;
  /** Brings the world to where the call can succeed. */
  before?: (world) => Promise<unknown>;
  /** Whoever may call it is told the class's name. */
  namesClass?: boolean;
}

export type Rules = Record<string, Rule>;

export const TONES = readFileSync(new URL('../sounds/tones.wav', import.meta.url));
export const ACCOUNT = { name: 'Head', email: 'head@school.example', password: 'correct horse' };

/** It really stops and restores nothing, as only the right to ask is tried here. */
const installation = {
  publicUrl() {},
  end() {},
  showPage() {},
  storage: {
    backUp: async () => Readable.from(['backup']),
    folder: { async status() {}, async prepareRestore() {}, async deleteSetAside() {} },
  },
};

const schoolSignIn = () => ({
  settings: {
    clientSecret: 'secret',
    returnUrl: 'http://tutti.test/',
    domains: { teacher: ['school.example'], pupil: ['school.example'] },
  },
  provider: { begin: async () => ({ url: 'http://provider.test/', checks: {} }) },
});

/** A class with one of everything, and a browser for each role. */
export async function makeWorld(db) {
  const contest = await openContest(
    db,
    { rules: { builtInOnly: false } },
    await openClockedSchool(db, undefined, { installation, schoolSignIn }),
  );
  const { school, home, away, organiser } = contest;
  const { teacher, room, group, ben } = away;
  await db.updateTable('classes').set({ name: 'Private class' }).where('id', '=', group.id).execute();
  const author = await school.pupil(room, 'Private pupil');
  const part = (await listParts(db, room.id)).at(-1);
  const { body: sample } = await author.call('POST', `/rooms/${room.id}/samples?role=pupil&file=voice.wav`, TONES, {
    'content-type': 'application/octet-stream',
  });
  const version = await contest.save(away, author, { [part.author.name]: 'sample :voice' });
  const entry = await contest.approve(away, await contest.enter(author, version));
  await ok(teacher, 'POST', `/entries/${entry.id}/gallery`, { displayName: 'The band' });
  await until(async () => expect((await ok(teacher, 'POST', `/versions/${version.id}/render`)).state).toBe('done'));
  await until(async () => expect((await ok(teacher, 'POST', `/entries/${entry.id}/render`)).state).toBe('done'));

  await saveRun(db, {
    id: newId(),
    partId: part.id,
    ranAt: new Date(),
    source: '1',
    key: 'k',
    analysis: version.analyses[0],
  });
  const jamId = newId();
  await saveJam(db, { id: jamId, roomId: room.id, starts: 0, seconds: 1, cutShort: false }, [
    { jamId, position: 0, partId: part.id, pupilId: null, at: 0, type: 'run', move: toUtf8('{"type":"run"}') },
  ]);

  const judge = await contest.judge('Judge');
  const elsewhere = await ok(organiser, 'POST', '/competitions', contest.settings);
  const otherJudge = await ok(organiser, 'POST', `/competitions/${elsewhere.id}/judges`, { name: 'Other' });
  const administrator = school.stranger('teacher');
  await createTeacher(db, await createLink(db, 'first-teacher', null), ACCOUNT);
  await ok(administrator, 'POST', '/sign-in', ACCOUNT);
  const teacherId = (await ok(teacher, 'GET', '/me')).id;
  await db.updateTable('teachers').set({ email: 'teacher@school.example' }).where('id', '=', teacherId).execute();

  const inClass = `/classes/${group.id}`;
  const {
    ids: [taskId],
  } = await ok(teacher, 'POST', `${inClass}/tasks`, { tasks: [{ title: 'Private task' }] });
  await ok(author, 'POST', `/pupil/tasks/${taskId}/marks`, { source: 'play 60', handIn: true });
  const work = `${inClass}/tasks/${taskId}/work/${part.author.id}`;
  await ok(teacher, 'POST', `${work}/comments`, { text: 'Private comment' });
  const [{ secret }] = await ok(teacher, 'POST', `${inClass}/pupils`, { names: ['Private card'] });
  const ask = await ok(school.stranger(), 'POST', `/join/${room.joinCode}/asks`, { name: 'Private pupil' });
  // It stays in the teacher's sight however long the test takes.
  await db
    .updateTable('asks')
    .set({ seenAt: new Date(Date.now() + 3_600_000) })
    .execute();
  const colleagueId = (await ok(await school.teacher(), 'GET', '/me')).id;
  await db.insertInto('classTeachers').values({ classId: group.id, teacherId: colleagueId }).execute();

  const browsers = {
    author,
    classmate: ben,
    teacher,
    organiser,
    administrator,
    otherPupil: home.ana,
    otherTeacher: (await school.lesson()).teacher,
    stranger: school.stranger(),
    judge: school.stranger(),
    otherJudge: school.stranger(),
    invited: school.stranger(),
  };
  const links = {
    invitation: await createLink(db, 'invitation', teacherId),
    password: await createLink(db, 'new-password', teacherId),
    signIn: await createLink(db, 'sign-in', teacherId),
  };
  const tokens = { judge: judge.token, otherJudge: otherJudge.token };
  return {
    db,
    school,
    contest,
    browsers,
    links,
    secret,
    ask,
    colleagueId,
    classmateId: (await ok(ben, 'GET', '/pupil/me')).id,
    judge,
    otherJudge,
    entry,
    version,
    params: {
      classId: group.id,
      roomId: room.id,
      code: room.joinCode,
      partId: part.id,
      pupilId: part.author.id,
      teacherId,
      taskId,
      commentId: (await ok(teacher, 'GET', work)).comments[0].id,
      askId: (await ok(teacher, 'GET', '/asks'))[0].id,
      jamId,
      sampleId: sample.id,
      runId: (await listRuns(db, part.id))[0].id,
      pieceId: version.pieceId,
      versionId: version.id,
      competitionId: contest.id,
      entryId: entry.id,
      judgeId: judge.id,
    },
    /** The best token that a role has: its link as a judge, or its sign-in. */
    tokenOf: (role: Role) => tokens[role] ?? Object.values(browsers[role].cookies)[0] ?? newToken(),
  };
}

/** Notes all that is stored, to tell whether it has changed and to put it back. */
export async function snapshot(db) {
  const run = async (text) => (await sql.raw(text).execute(db)).rows;
  const tables = (await run("select tablename from pg_tables where schemaname = 'public'"))
    .map(({ tablename }) => tablename)
    // These follow the clock.
    .filter((name) => !/^(servers|room_leases)$/.test(name));
  const each = (statement, between = ';') => tables.map(statement).join(between);
  await run(`create schema saved; ${each((name) => `create table saved.${name} as table ${name}`)}`);
  const sums = each((name) => `select string_agg(ctid::text || xmin, '') as places from ${name}`, ' union all ');
  const mark = async () => JSON.stringify(await run(sums));
  let clean = await mark();
  return {
    /** Differs after any write. */
    mark,
    async restore() {
      if ((await mark()) === clean) return;
      const refill = (name) => `delete from ${name}; insert into ${name} overriding system value table saved.${name}`;
      await run(`set session_replication_role = replica; ${each(refill)}; reset session_replication_role`);
      clean = await mark();
    },
  };
}
