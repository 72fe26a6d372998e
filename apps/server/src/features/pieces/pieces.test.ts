import { readFileSync } from 'node:fs';
import { readStoredSound } from '@tutti/audio';
import { PIECE_LIMITS } from '@tutti/protocol';
import { unzipSync } from 'fflate';
import { sql } from 'kysely';
import { MPEGDecoder } from 'mpg123-decoder';
import { expect, onTestFinished, test } from 'vitest';
import { daysFromNow } from '../../base/helpers/days.ts';
import { dropBinnedVersions } from './deleting.ts';
import { PieceProcess } from './piece-process.ts';
import { RenderQueue } from '../renders/queue.ts';
import { listParts, updatePart } from '../rooms/parts.ts';
import { keepVersion, readVersion } from './piece-versions.ts';
import { saveVersion } from './pieces.ts';
import { findRender, trimRenders } from '../renders/renders.ts';
import { updateRoom } from '../rooms/rooms.ts';
import { noWorkers, openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

async function lesson(options = { workers: noWorkers }) {
  const school = await openSchool(held.db, options);
  const people = await school.lesson();
  const [anas, bens] = await listParts(held.db, people.room.id);
  const call = (who, method, path, body?, headers?) =>
    who.call(method, `${path}${path.includes('?') ? '&' : '?'}role=${who.role}`, body, headers);
  const save = (who, parts, more = {}) =>
    call(who, 'POST', `/rooms/${people.room.id}/pieces`, { title: 'Song', parts, ...more });
  const saveOwn = async (text, more?) => (await save(people.ana, [{ part: anas.id, text }], more)).body;
  const rendered = async (version, format = 'mp3') => {
    const path = (last) => `/versions/${version.id}/${last}?format=${format}`;
    await until(async () => expect((await call(people.ana, 'POST', path('render'))).body.state).toBe('done'));
    return (headers?) => call(people.ana, 'GET', path('sound'), undefined, headers);
  };
  const band = () => Promise.all([anas, bens].map(({ id }) => updatePart(held.db, id, { band: 1 })));
  return { school, ...people, anas, bens, call, save, saveOwn, rendered, band };
}

const loudest = (values, from, to) =>
  values.subarray(from * 48_000, to * 48_000).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test('a piece has versions that keep their own facts, and can be remixed, renamed and deleted', async () => {
  const { ana, ben, teacher, group, room, bens, call, save, saveOwn } = await lesson();
  await updateRoom(held.db, room.id, { bpm: 120, barLength: 3 });
  const [first, again] = await Promise.all([saveOwn('play 60\nsleep 3'), saveOwn('play 60\nsleep 3')]);
  expect(again.id).toBe(first.id);
  expect(first).toMatchObject({ number: 1, bpm: 120, barLength: 3, syncRule: 'together', length: 1.5, warnings: [] });
  expect(first).toMatchObject({ analyses: [{ verdict: 'ok', length: { max: 1.5 } }], authors: [{ name: 'Ana' }] });
  expect(first.engine).toMatch(/^tutti \d.*supersonic \d/);

  await updateRoom(held.db, room.id, { bpm: 60 });
  const piece = first.pieceId;
  const second = await saveOwn('use_sync_rule :ordered\nsync :drums\nplay 60 # \0', { piece, title: 'Waiting' });
  expect(second).toMatchObject({ number: 2, bpm: 60, syncRule: 'ordered', warnings: [{ part: 0, line: 2 }] });
  expect((await call(ben, 'GET', `/versions/${first.id}`)).body).toEqual(first);
  expect((await save(ben, [{ part: bens.id, text: 'play 1' }], { piece })).status).toBe(403);

  const { body: remix } = await call(ben, 'POST', `/versions/${first.id}/remix`, { title: 'Mine' });
  expect(remix).toMatchObject({
    bpm: 120,
    authors: [{ name: 'Ben' }],
    parts: [{ name: 'Ben', text: first.parts[0].text }],
  });
  const { response } = await call(ben, 'GET', `/versions/${remix.id}/program`);
  expect(response.body).toContain('# "Mine" by Ben, version 1\n# A remix of "Waiting" by Ana\n\nuse_bpm 120\n');
  expect((await call(ben, 'GET', `/versions/${remix.id}/midi`)).response.body).toMatch(/^MThd/);

  await call(ana, 'POST', `/pieces/${piece}/title`, { title: 'Renamed' });
  const listed = async () => (await call(teacher, 'GET', `/classes/${group.id}/pieces`)).body;
  expect(await listed()).toMatchObject([
    { title: 'Mine', remixOf: { pieceId: piece, title: 'Renamed', authors: ['Ana'] } },
    { title: 'Renamed', latest: { number: 2 }, remixOf: null },
  ]);

  await keepVersion(held.db, second.id);
  await call(ana, 'DELETE', `/pieces/${piece}`);
  expect(await listed()).toMatchObject([{ remixOf: { pieceId: null, title: 'Renamed', authors: ['Ana'] } }]);
  await dropBinnedVersions(held.db, daysFromNow(1));
  expect(await readVersion(held.db, first.id)).toBeUndefined();
  expect(await readVersion(held.db, second.id)).toEqual(second);
  expect((await call(ana, 'GET', `/versions/${second.id}`)).status).toBe(404);
});

test("a band saves its stored parts together, and erasing a pupil erases the pupil's share", async () => {
  const { ana, ben, teacher, group, anas, bens, call, save, band } = await lesson();
  const parts = [{ part: anas.id, text: 'sync :go\nplay 60' }, { part: bens.id }];
  expect((await save(ana, parts)).body.message).toMatch(/Ben is not in your band/);
  await band();
  expect((await save(ana, parts)).body.message).toMatch(/Ben's part has no code/);
  const typing = ben.openText(bens.id);
  await typing.synced();
  typing.text.insert(0, 'sleep 2\ncue :go');
  await typing.saved();
  const { body: version } = await save(ana, parts);
  expect(version).toMatchObject({ authors: [{ name: 'Ana' }, { name: 'Ben' }], warnings: [], length: 2 });
  const { body: alone } = await save(ben, [{ part: bens.id }], { piece: version.pieceId });
  const { body: remix } = await call(teacher, 'POST', `/versions/${version.id}/remix`, { title: 'Both' });
  expect(remix.parts[0].text).not.toMatch(/Ana|Ben/);
  expect(remix.measurement).toEqual(version.measurement);

  const zip = await teacher.call('GET', `/classes/${group.id}/export?pupil=${anas.author.id}`);
  expect(Object.keys(unzipSync(zip.response.rawPayload)).filter((name) => name.startsWith('pieces'))).toEqual(
    ['Ana.rb', 'Ben.rb', 'version.json'].map((name) => `pieces/Song/version 1/${name}`),
  );

  await keepVersion(held.db, version.id);
  await teacher.call('DELETE', `/classes/${group.id}/pupils/${anas.author.id}`);
  expect((await readVersion(held.db, version.id)).parts).toEqual([{ name: 'Ben', text: 'sleep 2\ncue :go' }]);
  expect((await call(ben, 'GET', `/pieces/${version.pieceId}`)).body).toMatchObject({
    versions: [{ id: alone.id }, { id: version.id }],
  });
  await teacher.call('DELETE', `/classes/${group.id}`);
  expect(await held.db.selectFrom('pieces').select('id').where('classId', '=', group.id).execute()).toEqual([]);
});

test("a version's sound is rendered with its own copy of a class sample, and sent whole or in ranges", async () => {
  const { ana, room, call, saveOwn, rendered } = await lesson();
  const tones = readFileSync(new URL('../../../test/sounds/tones.wav', import.meta.url));
  const upload = async (file) =>
    (
      await call(ana, 'POST', `/rooms/${room.id}/samples?file=${file}`, tones, {
        'content-type': 'application/octet-stream',
      })
    ).body;
  const [voice] = [await upload('voice.wav'), await upload('unused.wav')];
  const version = await saveOwn('play 69, release: 0.5\nsleep 1\nsample :voice\nsleep 9');
  expect(version.samples).toEqual([voice]);
  expect((await call(ana, 'GET', `/versions/${version.id}/sound`)).status).toBe(409);
  await call(ana, 'DELETE', `/rooms/${room.id}/samples/${voice.id}`);

  const wav = readStoredSound((await (await rendered(version, 'wav'))()).response.rawPayload).channels[0];
  expect(wav.length).toBe(489_600);
  expect([loudest(wav, 0, 0.4) > 0.1, loudest(wav, 0.75, 1) < 0.001, loudest(wav, 1, 1.25) > 0.05]).toEqual([
    true,
    true,
    true,
  ]);

  const sound = await rendered(version);
  const { rawPayload: mp3, headers } = (await sound()).response;
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const [heard] = decoder.decode(mp3).channelData;
  expect(heard.length / 48_000).toBeCloseTo(10.25, 1);
  expect(loudest(heard, 0, 0.4) / loudest(wav, 0, 0.4)).toBeCloseTo(1, 0.7);
  expect(mp3.length).toBeLessThan(17_000 * 10.2);
  for (const [range, from, to] of [
    ['0-1', 0, 2],
    ['131000-131200', 131_000, 131_201],
    ['-5', -5],
    ['140000-', 140_000],
  ]) {
    const { status, response } = await sound({ range: `bytes=${range}` });
    expect([status, response.rawPayload.equals(mp3.subarray(from, to))]).toEqual([206, true]);
  }
  expect((await sound({ range: `bytes=${mp3.length}-` })).status).toBe(416);
  expect((await sound({ 'if-none-match': headers.etag })).status).toBe(304);
  const { body: score } = await call(ana, 'GET', `/versions/${version.id}/score`);
  expect(score.lights).toEqual([
    [0, 0, 1],
    [1, 0, 3],
  ]);
  expect([score.peaks[0] > 10, score.peaks.at(-1)]).toEqual([true, 0]);

  await keepVersion(held.db, version.id);
  const later = await saveOwn('play 60', { title: 'Later' });
  await rendered(later, 'wav');
  await trimRenders(held.db, { mp3: 0, wav: 0 });
  const has = async ({ id }, format) => (await findRender(held.db, id, { format })) !== undefined;
  expect([await has(version, 'mp3'), await has(version, 'wav'), await has(later, 'wav')]).toEqual([true, false, true]);
});

test('a render that a dead server held is finished without its job, and a cut fades out', async () => {
  const { school, saveOwn } = await lesson();
  const { id: versionId } = await saveOwn('live_loop :a do\n  play 60, sustain: 1, release: 0\n  sleep 1\nend');
  await school.app.close();
  const render = {
    id: 'held',
    versionId,
    format: 'mp3',
    seconds: 8,
    faded: true,
    state: 'rendering',
    attempt: 1,
  } as const;
  await held.db
    .insertInto('renders')
    .values({ ...render, touchedAt: new Date(0) })
    .execute();
  await held.db
    .insertInto('renderChunks')
    .values({ renderId: 'held', position: 0, data: Uint8Array.of(1) })
    .execute();
  await sql`drop schema if exists pgboss cascade`.execute(held.db);

  const faults = [];
  const queue = new RenderQueue(held.db, (fault) => faults.push(fault), { lookMs: 10 });
  onTestFinished(() => queue.close());
  await until(async () =>
    expect(await queue.request(versionId, { cutAt: 8 })).toMatchObject({ id: 'held', state: 'done' }),
  );
  const { score } = await held.db.selectFrom('renders').select('score').where('id', '=', 'held').executeTakeFirst();
  const { peaks } = JSON.parse(Buffer.from(score).toString());
  expect(
    [peaks[225] / peaks[25], peaks[325] / peaks[25], peaks[399] / peaks[25]].map((ratio) => Math.round(4 * ratio)),
  ).toEqual([4, 1, 0]);
  expect(faults).toEqual([]);
});

test('each limit is refused in words that name it', async () => {
  const { ana, anas, call, save, saveOwn } = await lesson();
  const half = { part: anas.id, text: '#'.repeat(PIECE_LIMITS.characters / 2 + 1) };
  expect((await save(ana, [half, half])).body.message).toMatch(/100,000 characters/);
  expect((await save(ana, Array(9).fill({ part: anas.id, text: '1' }))).body.message).toMatch(/1 to 8 parts/);

  const version = await readVersion(held.db, (await saveOwn('play 60\nsleep 500')).id);
  const copies = [];
  for (let count = 2; count <= PIECE_LIMITS.perPerson; count++)
    copies.push(await saveVersion(held.db, { ...version, title: `Song ${count}` }));
  expect((await saveOwn('play 61')).message).toMatch(/Ana has 50 pieces/);
  await held.db
    .updateTable('pieceVersions')
    .set({ number: PIECE_LIMITS.versions })
    .where('id', '=', version.id)
    .execute();
  expect((await saveOwn('play 61', { piece: version.pieceId })).message).toMatch(/50 versions/);

  const statuses = [];
  for (const { id } of copies.slice(0, 4)) statuses.push((await call(ana, 'POST', `/versions/${id}/render`)).status);
  expect(statuses).toEqual([200, 200, 200, 429]);
});

test("a check that takes too long is ended, and one pupil's checks take turns with another's", async () => {
  const pieceProcess = new PieceProcess(1);
  onTestFinished(() => pieceProcess.close());
  const draft = {
    parts: [{ name: 'Ana', text: 'play 60' }],
    bpm: 60,
    barLength: 4,
    tempoLock: false,
    syncRule: 'together',
    samples: [],
  };
  const ended = [];
  const check = (id) =>
    pieceProcess.inTurn({ id }, () => pieceProcess.examine(draft)).catch(({ message }) => ended.push([id, message]));
  await Promise.all(['ana', 'ana', 'ana', 'ben'].map(check));
  expect(ended).toEqual(['ana', 'ben', 'ana', 'ana'].map((id) => [id, expect.stringContaining('too much work')]));
});

test("a class that follows Sonic Pi's sync rule plays, analyses and saves by it, unless a part chooses", async () => {
  const { ana, teacher, group, room, anas, call, saveOwn } = await lesson({});
  const follower = 'live_loop(:lead) { sleep 0.25 }\nlive_loop(:follow) { sync :lead; play 60 }';
  const inside = await ana.enter(room);
  const firstNoteAfter = async (source) => {
    await inside.ask('stop', { part: anas.id });
    const { run, startsAt } = (await inside.run(source)).value;
    const first = () => inside.heard.events.find((event) => event.kind === 'synth' && event.run === run);
    await until(() => expect(first()).toBeDefined());
    return Math.round(100 * (first().t - startsAt)) / 100;
  };
  expect(await firstNoteAfter(follower)).toBe(0);
  const before = await saveOwn(follower);

  expect((await teacher.call('POST', `/classes/${group.id}`, { syncRule: 'fastest' })).status).toBe(400);
  await teacher.call('POST', `/classes/${group.id}`, { syncRule: 'ordered' });
  expect((await teacher.call('GET', `/classes/${group.id}`)).body.syncRule).toBe('ordered');
  await until(() => expect(inside.heard.room.at(-1).settings.syncRule).toBe('ordered'));
  expect(await firstNoteAfter(`use_sync_rule :together\n${follower}`)).toBe(0);
  expect(await firstNoteAfter(follower)).toBe(0.25);
  await until(async () => {
    const [latest] = (await call(ana, 'GET', `/parts/${anas.id}/runs`)).body;
    const { source, analysis } = (await call(ana, 'GET', `/parts/${anas.id}/runs/${latest.id}`)).body;
    expect([source, analysis.syncRule]).toEqual([follower, 'ordered']);
  });

  const after = await saveOwn(follower);
  expect([before, after].map(({ syncRule, measurement }) => [syncRule, measurement.sounds[0].at])).toEqual([
    ['together', 0],
    ['ordered', 0.25],
  ]);
});
