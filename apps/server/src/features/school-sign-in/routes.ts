// A school account opens only the Tutti account that it is linked to, and an equal e-mail address links nothing. The proof
// is a teacher's password or invitation, and for a pupil whatever else would open their work on a new computer.
import { NAME_LIMIT, type Person, type Role } from '@tutti/protocol';
import * as schemas from '@tutti/protocol/schemas';
import { either, msg, phrase } from '@tutti/words';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Database } from '../../base/database/schema.ts';
import { Refusal } from '../../base/errors/refusal.ts';
import { NOTHING } from '../../base/http/openapi.ts';
import type { App } from '../../base/http/types.ts';
import { cookieName, identify, signIn } from '../../base/sign-ins/cookies.ts';
import { deleteSignIn } from '../../base/sign-ins/sign-ins.ts';
import { createTeacher, findByPassword, PASSWORD_TRIES } from '../accounts/index.ts';
import { isInClass } from '../classes/index.ts';
import type { Entrance } from '../joining/index.ts';
import { findLinked, keyOf, link } from './linked-accounts.ts';
import type { Checks, Provider, SchoolAccount, SchoolSettings } from './provider.ts';
import { ShortCookie } from './short-cookie.ts';

export interface SchoolSignIn {
  settings: Pick<SchoolSettings, 'clientSecret' | 'domains' | 'returnUrl'>;
  provider: Provider;
}

const config = { access: 'anyone' } as const;

const wish = z.discriminatedUnion('role', [
  z.object({ role: z.literal('teacher'), invitation: schemas.id.optional() }),
  z.object({ role: z.literal('pupil'), code: z.string().max(100) }),
]);

const outcome = z.object({
  role: schemas.role,
  /** Null while the school account is linked to nobody. */
  name: z.string().nullable(),
  /** The join code that a pupil began with. */
  code: z.string().optional(),
});

type Attempt = z.infer<typeof wish> & { checks: Checks; classId?: string };

/** A school account that has been proved, and waits to be linked. */
interface Unlinked {
  key: string;
  classId?: string;
}

export function schoolSignInRoutes(api: App, db: Database, entrance: Entrance, school?: SchoolSignIn): void {
  const secret = school?.settings.clientSecret ?? '';
  const attempts = new ShortCookie<Attempt>('tutti_school_attempt', secret);
  const unlinked = new ShortCookie<Unlinked>('tutti_school_unlinked', secret);
  const isOnFor = (role: Role): boolean => (school?.settings.domains[role].length ?? 0) > 0;

  function schoolFor(role: Role): SchoolSignIn {
    if (!school || !isOnFor(role))
      throw new Refusal(404, 'school-sign-in-off', msg('Signing in with a school account is not turned on here.'));
    return school;
  }

  async function provedAccount(query: string, { role, checks }: Attempt): Promise<SchoolAccount> {
    const { provider, settings } = schoolFor(role);
    const account = await provider.finish(query, checks);
    const domains = settings.domains[role];
    if (account.address && domains.includes(account.address.domain)) return account;
    const endings = either(domains.map((domain) => `@${domain}`));
    throw new Refusal(
      403,
      'wrong-school-account',
      role === 'teacher'
        ? msg('That is not a teacher’s account at this school. Use one that ends in {endings}.', { endings })
        : msg('That is not a pupil’s account at this school. Use one that ends in {endings}.', { endings }),
    );
  }

  async function acceptInvitation(token: string, key: string, { name, address }: SchoolAccount): Promise<Person> {
    const account = {
      name: schemas.personName.safeParse(name?.slice(0, NAME_LIMIT)).data ?? phrase('Teacher'),
      email: address!.email,
    };
    const teacher = await createTeacher(db, token, account);
    if (!teacher)
      throw new Refusal(410, 'link-spent', msg('This link has been used, or is too old. Ask for a new one.'));
    await link(db, key, teacher);
    return teacher;
  }

  /** Whoever used this browser last must not become the proof. */
  async function signOutPupil({ cookies }: FastifyRequest, reply: FastifyReply): Promise<void> {
    const token = cookies[cookieName('pupil')];
    if (token) await deleteSignIn(db, token);
    reply.clearCookie(cookieName('pupil'), { path: '/' });
  }

  api.get(
    '/school-sign-in',
    {
      config,
      schema: {
        response: { 200: z.object({ teacher: z.boolean(), pupil: z.boolean(), origin: z.string().optional() }) },
      },
    },
    () => ({
      teacher: isOnFor('teacher'),
      pupil: isOnFor('pupil'),
      origin: school && new URL(school.settings.returnUrl).origin,
    }),
  );

  api.post(
    '/school-sign-in/begin',
    { config, schema: { body: wish, response: { 200: z.object({ url: z.string() }) } } },
    async ({ body, ip }, reply) => {
      const { provider } = schoolFor(body.role);
      const classId = body.role === 'pupil' ? (await entrance.roomWithCode(body.code, ip)).classId : undefined;
      const { url, checks } = await provider.begin(body.role);
      attempts.set(reply, { ...body, checks, classId });
      return { url };
    },
  );

  api.post(
    '/school-sign-in/finish',
    { config, schema: { body: z.object({ query: z.string().max(10_000) }), response: { 200: outcome } } },
    async (request, reply) => {
      const attempt = attempts.read(request);
      attempts.clear(reply);
      const { role, classId } = attempt;
      const account = await provedAccount(request.body.query, attempt);
      const key = keyOf(account.subject, classId);
      let person = await findLinked(db, key, role);
      if (attempt.role === 'teacher' && attempt.invitation)
        person ??= await acceptInvitation(attempt.invitation, key, account);

      if (role === 'pupil') await signOutPupil(request, reply);
      // A pupil can easily come back, so this computer forgets them when its browser closes.
      if (person) await signIn(db, reply, person, role === 'pupil');
      else unlinked.set(reply, { key, classId });
      return { role, name: person?.name ?? null, code: attempt.role === 'pupil' ? attempt.code : undefined };
    },
  );

  api.post(
    '/school-sign-in/link/teacher',
    {
      config: { ...config, rateLimit: PASSWORD_TRIES },
      // Only someone with a school account gets as far as a try.
      preValidation: (request) => Promise.resolve(void unlinked.read(request)),
      schema: { body: z.object({ email: schemas.email, password: z.string().max(200) }), response: NOTHING },
    },
    async (request, reply) => {
      schoolFor('teacher');
      const { key, classId } = unlinked.read(request);
      const teacher = classId === undefined && (await findByPassword(db, request.body.email, request.body.password));
      if (!teacher) throw new Refusal(401, 'wrong-password', msg('That e-mail address and password do not match.'));
      await link(db, key, teacher);
      unlinked.clear(reply);
      await signIn(db, reply, teacher);
      return {};
    },
  );

  api.post('/school-sign-in/link/pupil', { config, schema: { response: NOTHING } }, async (request, reply) => {
    schoolFor('pupil');
    const { key, classId } = unlinked.read(request);
    const pupil = await identify(db, request.cookies, 'pupil');
    if (!pupil || !classId || !(await isInClass(db, pupil.id, classId)))
      throw new Refusal(401, 'sign-in-needed', msg('Join your class first.'));
    await link(db, key, pupil);
    unlinked.clear(reply);
    return {};
  });
}
