import { readFileSync } from 'node:fs';
import { SAMPLE_LIMITS } from '@tutti/protocol';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportClass } from '../personal-data/export.ts';
import { SampleDecoder } from './decoder.ts';
import { addSample, listSamples } from './class-samples.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();
const tones = (ending) => readFileSync(new URL(`../../../test/sounds/tones.${ending}`, import.meta.url));

const upload = (who, room, file, bytes, more = {}) =>
  who.call('POST', `/rooms/${room.id}/samples?${new URLSearchParams({ role: who.role, file, ...more })}`, bytes, {
    'content-type': 'application/octet-stream',
  });
const remove = (who, room, { id }) => who.call('DELETE', `/rooms/${room.id}/samples/${id}?role=${who.role}`);
const fetchSound = ({ school, cookies }, { id }) => school.app.inject({ url: `/api/samples/${id}`, cookies });

test('uploads of every format reach the room while it plays, and only that class can fetch them', async () => {
  const school = await openSchool(held.db);
  const [{ room, ana, ben, teacher }, other] = [await school.lesson(), await school.lesson()];
  const inside = await ben.enter(room);
  await (await teacher.enter(room)).ask('configure', { scheduleAhead: 3 });
  await inside.run('live_loop :a do\n  sample "/Users/ben/Take flac.WAV"\n  sleep 0.1\nend');
  const added = [];
  for (const ending of ['wav', 'aiff', 'mp3', 'ogg', 'opus', 'flac'])
    added.push((await upload(ana, room, `Take ${ending}.${ending}`, tones(ending))).body);
  const flac = added.at(-1);
  expect(added.map(({ channels }) => channels)).toEqual([2, 2, 2, 2, 2, 2]);
  await until(() =>
    expect(inside.heard.events.at(-1)).toMatchObject({ name: 'take_flac', recording: { id: flac.id, seconds: 0.25 } }),
  );
  expect(inside.heard.samples).toContainEqual(flac);
  await inside.run('sample :take_mp3');
  expect(inside.heard.needs.flatMap(({ recordings }) => recordings ?? [])).toEqual([added[2].id]);

  const answers = await Promise.all(
    [ana, ben, teacher, other.ana, other.teacher, school.stranger()].map((who) => fetchSound(who, flac)),
  );
  expect(answers.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 404, 404, 401]);
  expect(answers[1].rawPayload).toHaveLength(44 + 4 * flac.frames);
  expect((await upload(other.ana, room, 'x.wav', tones('wav'))).status).toBe(403);
});

test('who may add and delete, and what is refused', async () => {
  const school = await openSchool(held.db, { workers: noWorkers });
  const { room, ana, ben, teacher } = await school.lesson();
  const [first, second] = [
    await upload(ana, room, 'a.wav', tones('wav')),
    await upload(ana, room, 'b.wav', tones('wav')),
  ];
  expect((await upload(ben, room, 'A.mp3', tones('mp3'))).body.message).toContain('already has :a');
  expect(await upload(ben, room, 'c.wav', Buffer.from('hello'))).toMatchObject({
    status: 400,
    body: { message: expect.stringContaining('not a sound file') },
  });
  expect((await upload(ben, room, 'c.wav', Buffer.alloc(SAMPLE_LIMITS.fileBytes + 1))).body.message).toContain(
    'up to 25 MB',
  );
  expect((await remove(ben, room, first.body)).status).toBe(403);
  expect((await remove(ana, room, first.body)).status).toBe(200);
  expect((await fetchSound(ana, first.body)).statusCode).toBe(404);

  const desk = await teacher.enter(room);
  await desk.ask('rule', { locked: true });
  expect((await upload(ana, room, 'c.wav', tones('wav'))).status).toBe(403);
  expect((await remove(ana, room, second.body)).status).toBe(403);
  expect((await remove(teacher, room, second.body)).status).toBe(200);
  expect((await ben.enter(room)).welcome.samples).toEqual([]);
});

test('a trimmed sound takes the place of its sample, for its adder or the teacher, and a bad one leaves it', async () => {
  const { group, room, ana, ben, teacher } = await (await openSchool(held.db, { workers: noWorkers })).lesson();
  const first = (await upload(ana, room, 'Voice.wav', tones('wav'))).body;
  const replace = (who, bytes) => upload(who, room, 'any.wav', bytes, { replaces: first.id });
  expect((await replace(ben, tones('flac'))).status).toBe(403);
  expect((await replace(ana, Buffer.from('hello'))).status).toBe(400);
  const { body: second } = await replace(teacher, tones('flac'));
  expect(second).toMatchObject({ name: 'voice', file: 'Voice.wav', pupilId: first.pupilId });
  expect(second.id).not.toBe(first.id);
  expect((await replace(ana, tones('flac'))).status).toBe(404);
  expect(await listSamples(held.db, group.id)).toEqual([second]);
});

test("a teacher turns a class's recording off, and files can still be added", async () => {
  const { group, room, ana, teacher } = await (await openSchool(held.db, { workers: noWorkers })).lesson();
  const record = async (who, name) => (await upload(who, room, name, tones('wav'), { recorded: 'true' })).status;
  expect(await record(ana, 'a.wav')).toBe(200);
  await teacher.call('POST', `/classes/${group.id}/recording`, { allowed: false });
  expect((await ana.call('GET', `/classes/${group.id}/recording?role=pupil`)).body).toEqual({ allowed: false });
  expect([await record(ana, 'b.wav'), await record(teacher, 'c.wav')]).toEqual([403, 200]);
  expect((await upload(ana, room, 'd.wav', tones('wav'))).status).toBe(200);
});

test("a class's space holds against uploads at the same moment", async () => {
  const { group } = await (await openSchool(held.db, { workers: noWorkers })).lesson();
  const facts = { folder: '', pupilId: null, channels: 2, rate: 48_000, onsets: [0], sound: Uint8Array.of(0) };
  const results = await Promise.allSettled(
    ['a', 'b', 'c'].map((file) =>
      addSample(held.db, group.id, { ...facts, file, frames: SAMPLE_LIMITS.classBytes / 8 }),
    ),
  );
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual([expect.stringContaining('no room left')]);
});

test("an export has the class's samples, or only a pupil's own", async () => {
  const { group, room, ana, teacher } = await (await openSchool(held.db, { workers: noWorkers })).lesson();
  const { pupilId } = (await upload(ana, room, 'Mine.flac', tones('flac'))).body;
  await upload(teacher, room, 'Ours.flac', tones('flac'));
  const sounds = async (pupil?) =>
    Object.keys(unzipSync(await exportClass(held.db, group.id, pupil))).filter((name) => name.endsWith('.wav'));
  expect([await sounds(), await sounds(pupilId)]).toEqual([
    ['samples/mine.wav', 'samples/ours.wav'],
    ['samples/mine.wav'],
  ]);
});

test('a decoder that takes too long is ended', async () => {
  await expect(new SampleDecoder(0).decode(tones('wav'))).rejects.toThrow('could not read this file');
});

test('the tempo lock is stored, and pupils are told of it', async () => {
  const { room, ana, teacher } = await (await openSchool(held.db, { workers: noWorkers })).lesson();
  const pupil = await ana.enter(room);
  await (await teacher.enter(room)).ask('configure', { tempoLock: true });
  await until(() => expect(pupil.heard.notice).toEqual([expect.stringContaining('locked the tempo')]));
  ana.school = await openSchool(held.db, { workers: noWorkers });
  expect((await ana.enter(room)).welcome.room.settings.tempoLock).toBe(true);
});
