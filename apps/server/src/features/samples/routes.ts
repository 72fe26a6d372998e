import { isLocked } from '@tutti/classroom';
import { FILE_TOO_BIG, SAMPLE_LIMITS, type ClassSample, type Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { classSample, done, sampleUpload } from '@tutti/protocol/sound-schemas';
import { msg, phrase } from '@tutti/words';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { readSound } from '../../base/database/sounds.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { file as aFile } from '../../base/http/openapi.ts';
import { perMinute, RATES } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { identify } from '../../base/sign-ins/cookies.ts';
import { admitWithPart } from '../rooms/index.ts';
import { addSample, deleteSample, listSamples, mayHearSample, NO_SAMPLE } from './class-samples.ts';
import { SampleDecoder } from './decoder.ts';
import { nameSample } from './naming.ts';
import { mayRecord, recordingRoutes } from './recording.ts';
import { SoundCache } from './sound-cache.ts';
import { UploadSpace } from './upload-space.ts';

const inRoom = z.object({ roomId: schemas.id });
const asMember = z.object({ role: schemas.role });
const bytes = z
  .instanceof(Uint8Array, { error: phrase('Send the file itself, as application/octet-stream.') })
  .meta({ type: 'string', format: 'binary' });

export function sampleRoutes(api: App, db: Database, announce: Announce): void {
  const decoder = new SampleDecoder();
  const sounds = new SoundCache((id) => readSound(db, 'classSamples', id));
  const space = new UploadSpace();
  api.addHook('onClose', () => Promise.resolve(decoder.close()));
  api.addContentTypeParser('application/octet-stream', { parseAs: 'buffer' }, (_request, body, next) =>
    next(null, body),
  );

  /** Who is asking, if it is a member of the request's room who is not locked. The room may be on another server. */
  async function unlocked(request: FastifyRequest): Promise<{ person: Person; classId: string }> {
    const [params, query] = [inRoom.safeParse(request.params), asMember.safeParse(request.query)];
    if (!params.success || !query.success)
      throw new Refusal(400, 'invalid-request', msg('That address is not one of ours.'));
    const { person, room, part } = await admitWithPart(db, request.cookies, query.data.role, params.data.roomId);
    if (isLocked({ you: person, room, parts: part ? [part] : [] }))
      throw new Refusal(403, 'locked', msg('You cannot change the samples while you are locked.'));
    return { person, classId: room.classId };
  }

  async function changeable(person: Person, classId: string, sampleId: string): Promise<ClassSample> {
    const sample = (await listSamples(db, classId)).find(({ id }) => id === sampleId);
    if (!sample) throw new Refusal(404, 'no-such-sample', NO_SAMPLE);
    if (person.role !== 'teacher' && sample.pupilId !== person.id)
      throw new Refusal(
        403,
        'teacher-only',
        msg('Only the teacher can delete or replace a sample that somebody else added.'),
      );
    return sample;
  }

  recordingRoutes(api, db);

  api.post(
    '/rooms/:roomId/samples',
    {
      config: { access: 'member', rateLimit: perMinute(RATES.uploads) },
      bodyLimit: SAMPLE_LIMITS.fileBytes,
      schema: {
        params: inRoom,
        querystring: sampleUpload,
        consumes: ['application/octet-stream'],
        body: bytes,
        response: { 200: classSample },
      },
      // Before the body is read, so that only a member's takes up memory.
      async onRequest(request, reply) {
        const { person, classId } = await unlocked(request);
        const size = Number(request.headers['content-length'] ?? SAMPLE_LIMITS.fileBytes);
        if (size > SAMPLE_LIMITS.fileBytes) throw new Refusal(413, 'file-too-big', FILE_TOO_BIG);
        if (reply.raw.destroyed) throw new Refusal(400, 'upload-broken-off', msg('The upload was broken off.'));
        reply.raw.once('close', space.reserve(size, classId, person.id));
      },
    },
    async (request) => {
      const { person, classId } = await unlocked(request);
      const { file, folder = '', replaces, recorded } = request.query;
      if (recorded === 'true' && person.role === 'pupil' && !(await mayRecord(db, classId)))
        throw new Refusal(403, 'recording-off', msg('Your teacher has turned recording off.'));
      const replaced = replaces === undefined ? undefined : await changeable(person, classId, replaces);
      // A name that is taken is refused before the work of decoding.
      if (!replaced) nameSample({ file, folder }, await listSamples(db, classId));
      const decoded = await decoder.decode(request.body);
      const origin = replaced ?? { file, folder, pupilId: person.role === 'pupil' ? person.id : null };
      const sample = await addSample(db, classId, { ...origin, ...decoded }, replaced);
      await announce({ type: 'samplesChanged', classId });
      return sample;
    },
  );

  api.delete(
    '/rooms/:roomId/samples/:id',
    {
      config: { access: 'member' },
      schema: { params: inRoom.extend({ id: schemas.id }), querystring: asMember, response: { 200: done } },
    },
    async (request) => {
      const { person, classId } = await unlocked(request);
      const sample = await changeable(person, classId, request.params.id);
      await deleteSample(db, sample.id);
      await announce({ type: 'samplesChanged', classId });
      return { ok: true } as const;
    },
  );

  // A browser's sound worker does not know its role, so either sign-in will do.
  api.get(
    '/samples/:id',
    { config: { access: 'member' }, schema: { params: z.object({ id: schemas.id }), response: aFile('audio/wav') } },
    async ({ cookies, params: { id } }, reply) => {
      const people = await Promise.all(schemas.role.options.map((role) => identify(db, cookies, role)));
      const personIds = people.flatMap((person) => person?.id ?? []);
      const sound = (await mayHearSample(db, id, personIds)) ? await sounds.get(id) : undefined;
      if (!sound) throw new Refusal(404, 'no-such-sample', NO_SAMPLE);
      return reply.type('audio/wav').header('cache-control', 'private, max-age=86400, immutable').send(sound);
    },
  );
}
