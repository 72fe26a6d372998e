import type { RateLimitOptions } from '@fastify/rate-limit';
import type { Person } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { msg } from '@tutti/words';
import { z } from 'zod';
import type { Announce } from '../../base/cluster/room-changes.ts';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { Tally } from '../../base/helpers/tally.ts';
import type { App } from '../../base/http/types.ts';
import { networkOf } from '../../base/network/network-of.ts';
import { cookieName, signIn } from '../../base/sign-ins/cookies.ts';
import { deleteSignIn } from '../../base/sign-ins/sign-ins.ts';
import { findLink } from './links.ts';
import { PASSWORDS_WAITING } from './passwords.ts';
import { createTeacher, findByPassword, findBySignInLink, isAdministrator, setNewPassword } from './teachers.ts';

const SPENT_LINK = msg('This link has been used, or is too old. Sign in, or get a new one from where this one came.');
const ANYONE = { access: 'anyone' } as const;
const byToken = z.object({ token: schemas.id });
const signedIn = { 200: schemas.teacher };

/** Counted for each account as well as each address, because a whole school may share one address. */
export const PASSWORD_TRIES: RateLimitOptions = {
  max: 10,
  timeWindow: '1 minute',
  hook: 'preHandler',
  keyGenerator: ({ ip, body }) => `${networkOf(ip)} ${(body as { email: string }).email}`,
  errorResponseBuilder: () =>
    new Refusal(429, 'too-many-tries', msg('That was too many tries. Wait a minute, then try again.')),
};

export function accountRoutes(api: App, db: Database, announce: Announce): void {
  /** The passwords from each address that wait to be checked, so that no one address can fill the queue. */
  const checking = new Tally();

  async function checkPassword(ip: string, email: string, password: string): Promise<Person | undefined> {
    const network = networkOf(ip);
    if (checking.of(network) >= PASSWORDS_WAITING / 4)
      throw new Refusal(
        429,
        'too-many-sign-ins',
        msg('Many people on your network are signing in just now. Try again in a moment.'),
      );
    checking.add(network, 1);
    return findByPassword(db, email, password).finally(() => checking.add(network, -1));
  }

  api.get(
    '/me',
    { schema: { response: { 200: schemas.teacher.extend({ isAdmin: z.boolean() }) } } },
    async ({ teacher }) => ({ ...teacher, isAdmin: await isAdministrator(db, teacher.id) }),
  );

  api.get(
    '/links/:token',
    { config: ANYONE, schema: { params: byToken, response: { 200: z.object({ purpose: schemas.linkPurpose }) } } },
    async ({ params }) => {
      const link = await findLink(db, params.token);
      if (!link) throw new Refusal(410, 'link-spent', SPENT_LINK);
      return link;
    },
  );

  api.post(
    '/teachers',
    {
      config: ANYONE,
      schema: {
        body: byToken.extend({ name: schemas.personName, email: schemas.email, password: schemas.newPassword }),
        response: signedIn,
      },
    },
    async ({ body: { token, ...account } }, reply) => {
      const teacher = (await findLink(db, token)) && (await createTeacher(db, token, account));
      if (!teacher) throw new Refusal(410, 'link-spent', SPENT_LINK);
      await signIn(db, reply, teacher);
      return teacher;
    },
  );

  api.post(
    '/password',
    { config: ANYONE, schema: { body: byToken.extend({ password: schemas.newPassword }), response: signedIn } },
    async ({ body: { token, password } }, reply) => {
      const teacher = (await findLink(db, token)) && (await setNewPassword(db, token, password));
      if (!teacher) throw new Refusal(410, 'link-spent', SPENT_LINK);
      await announce({
        type: 'dismiss',
        personId: teacher.id,
        reason: msg('Your password has been changed. Sign in again.'),
      });
      await signIn(db, reply, teacher);
      return teacher;
    },
  );

  api.post(
    '/sign-in',
    {
      config: {
        ...ANYONE,
        rateLimit: PASSWORD_TRIES,
      },
      schema: { body: z.object({ email: schemas.email, password: z.string().max(200) }), response: signedIn },
    },
    async ({ body, ip }, reply) => {
      const teacher = await checkPassword(ip, body.email, body.password);
      if (!teacher) throw new Refusal(401, 'wrong-password', msg('That e-mail address and password do not match.'));
      await signIn(db, reply, teacher);
      return teacher;
    },
  );

  api.post(
    '/sign-in/link',
    { config: ANYONE, schema: { body: byToken, response: signedIn } },
    async ({ body }, reply) => {
      const teacher = await findBySignInLink(db, body.token);
      if (!teacher) throw new Refusal(410, 'link-spent', SPENT_LINK);
      await signIn(db, reply, teacher);
      return teacher;
    },
  );

  api.post(
    '/sign-out',
    { config: ANYONE, schema: { body: z.object({ role: schemas.role }), response: { 200: z.object({}) } } },
    async ({ body, cookies }, reply) => {
      const token = cookies[cookieName(body.role)];
      if (token) await deleteSignIn(db, token);
      reply.clearCookie(cookieName(body.role), { path: '/' });
      return {};
    },
  );
}
