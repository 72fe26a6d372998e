import { Readable } from 'node:stream';
import { messageFor, msg, phrase } from '@tutti/words';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { PlainError } from '../../base/errors/plain-error.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { file } from '../../base/http/openapi.ts';
import { perMinute } from '../../base/http/rates.ts';
import type { App } from '../../base/http/types.ts';
import { TUTTI_VERSION } from '../../base/installation/version.ts';
import { listeningOf } from '../../base/network/addresses.ts';
import { isFromThisMachine } from '../../base/network/origin.ts';
import { administratorId, createLink, requireAdministrator } from '../accounts/index.ts';
import { reach, reachOf } from './reach.ts';
import { folderStatus, type Storage } from './storage.ts';

/** The running program, as far as its pages may look after it. */
export interface Installation {
  storage: Storage;
  publicUrl: () => string | undefined;
  end: (how: 'stop' | 'restart') => void;
  /** On a teacher's desktop, opens one of Tutti's pages in the browser of whoever started it. */
  showPage?: (path: string) => void;
}

interface AdministrationServices {
  db: Database;
  visited: ReadonlySet<string>;
  installation?: Installation;
}

type Nothing = Record<string, never>;

const nothing = { 200: z.object({}) };
const status = z.object({
  version: z.string(),
  system: z.string(),
  reach,
  /** Null with Postgres. */
  folder: folderStatus.nullable(),
});

function asRefusal(error: unknown): never {
  throw error instanceof PlainError
    ? new Refusal(409, 'backup-failed', error.words ?? messageFor(error.message))
    : error;
}

function lostPasswordRoutes(api: App, { db, installation }: AdministrationServices): void {
  // The name in the address counts too: another site can point its own name at this machine.
  const isOnDesktop = ({ raw, hostname }: FastifyRequest): boolean =>
    installation?.showPage !== undefined &&
    isFromThisMachine(raw) &&
    /^(localhost|127\.0\.0\.1|\[::1\])$/.test(hostname);

  api.get(
    '/this-computer',
    { config: { access: 'anyone' }, schema: { response: { 200: z.object({ runsTutti: z.boolean() }) } } },
    (request) => ({ runsTutti: isOnDesktop(request) }),
  );

  // The link is never in the answer. It opens on the desktop of whoever started Tutti, who can read its files anyway.
  api.post(
    '/this-computer/new-password',
    { config: { access: 'anyone', rateLimit: perMinute(30) }, schema: { response: nothing } },
    async (request) => {
      if (!isOnDesktop(request))
        throw new Refusal(403, 'this-computer-only', msg('This works only on the computer that runs Tutti.'));
      const id = await administratorId(db);
      if (!id)
        throw new Refusal(
          409,
          'no-account-yet',
          msg('There is no account yet. Start Tutti again, and it opens the page that makes one.'),
        );
      installation?.showPage?.(`/set-up/${await createLink(db, 'new-password', id)}`);
      return {};
    },
  );
}

function administratorsRoutes(api: App, { db, visited, installation }: AdministrationServices): void {
  api.addHook('onRequest', ({ teacher }) => requireAdministrator(db, teacher.id));
  // A backup can be larger than the memory, so it is taken as a stream.
  api.addContentTypeParser('application/octet-stream', (_request, body, done) => done(null, body));

  function folder(): NonNullable<Storage['folder']> {
    if (installation?.storage.folder) return installation.storage.folder;
    throw new Refusal(
      409,
      'kept-in-postgres',
      msg('This Tutti keeps its data in Postgres. Whoever runs the server can do that.'),
    );
  }

  function endAfter(reply: FastifyReply, how: 'stop' | 'restart'): Nothing {
    if (reply.raw.closed) installation?.end(how);
    else reply.raw.once('close', () => installation?.end(how));
    return {};
  }

  let restoring = false;
  async function restore(source: string | Readable, reply: FastifyReply): Promise<Nothing> {
    if (restoring) throw new Refusal(409, 'already-restoring', msg('A backup is being restored already.'));
    restoring = true;
    try {
      await folder().prepareRestore(source).catch(asRefusal);
    } finally {
      restoring = false;
    }
    return endAfter(reply, 'restart');
  }

  api.get('/administration', { schema: { response: { 200: status } } }, async () => ({
    version: TUTTI_VERSION,
    system: process.platform,
    reach: reachOf(listeningOf(api.server)!, visited, installation?.publicUrl()),
    folder: (await installation?.storage.folder?.status()) ?? null,
  }));

  api.get('/administration/backup', { schema: { response: file('application/gzip') } }, async (_request, reply) => {
    if (!installation) throw new Refusal(409, 'no-backups', msg('This server makes no backups.'));
    const backup = await installation.storage.backUp().catch(asRefusal);
    return reply.type('application/gzip').header('content-disposition', 'attachment').send(backup);
  });

  api.post(
    '/administration/restore',
    { schema: { body: z.object({ backup: z.string().max(100) }), response: nothing } },
    ({ body }, reply) => restore(body.backup, reply),
  );

  api.post(
    '/administration/restore/file',
    {
      schema: {
        consumes: ['application/octet-stream'],
        body: z
          .instanceof(Readable, { error: phrase('Send the file itself.') })
          .meta({ type: 'string', format: 'binary' }),
        response: nothing,
      },
    },
    ({ body }, reply) => restore(body, reply),
  );

  api.delete('/administration/set-aside', { schema: { response: nothing } }, async () => {
    await folder().deleteSetAside();
    return {};
  });

  api.post('/administration/stop', { schema: { response: nothing } }, (_request, reply) => {
    // Servers that share a Postgres are started and stopped by whoever runs them.
    folder();
    return endAfter(reply, 'stop');
  });
}

export async function administrationRoutes(api: App, services: AdministrationServices): Promise<void> {
  // A teacher who opens `localhost` needs another address to show to the class.
  api.get('/addresses', { schema: { response: { 200: z.array(z.string()) } } }, () => {
    const listening = listeningOf(api.server);
    return listening ? reachOf(listening, services.visited, services.installation?.publicUrl()).addresses : [];
  });
  lostPasswordRoutes(api, services);
  await api.register((scope: App, _options, done) => {
    administratorsRoutes(scope, services);
    done();
  });
}
