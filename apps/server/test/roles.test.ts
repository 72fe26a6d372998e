// @module-tag generated
// Calls every route as every role. A route without a rule in roles/ fails.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { expect, test } from 'vitest';
import { OPENS } from './contest.ts';
import { COMPETITION_RULES } from './roles/competitions.ts';
import { TERM_RULES } from './roles/term.ts';
import { SCHOOL_RULES, SOCKET_RULES, TEXT_ROUTE } from './roles/school.ts';
import { CLASS, makeWorld, ROLES, snapshot, type Role, type Rule } from './roles/world.ts';
import { useDatabase } from './school.ts';

const held = useDatabase();
const RULES = { ...SCHOOL_RULES, ...TERM_RULES, ...COMPETITION_RULES };
const FILES = /^\/(assets|audio\/\w+)\/\*$/;
const REFUSALS = [401, 403, 404, 410];
/** The organiser is told the names on the entries that are sent in. */
const INSIDERS: Role[] = [...CLASS, 'organiser'];
const HOSTILE = ['a\0b', '\ud800"\r\n<b>=1\'; --%', 2 ** 53 - 1, -1].slice(0, process.env.FUZZ_RUNS ? 4 : 1);

/** The world, and every route that its server was given, whether or not the document shows it. */
async function worldWithRoutes() {
  const routes = new Map();
  const listen = ({ fastify }) =>
    fastify.addHook('onRoute', ({ method, url, schema }) => {
      for (const verb of [method].flat())
        if (verb !== 'HEAD' && !FILES.test(url)) routes.set(`${verb} ${url.replace(/:(\w+)/g, '{$1}')}`, schema);
    });
  subscribe('fastify.initialization', listen);
  return { routes, world: await makeWorld(held.db).finally(() => unsubscribe('fastify.initialization', listen)) };
}

function requestFor(world, route: string, rule: Rule, role: Role) {
  const [method, path] = route.split(' ');
  const { cookies, role: signedInAs } = world.browsers[role];
  const params = { ...world.params, ...rule.params?.(world, role) };
  return {
    method,
    path,
    cookies,
    body: rule.body?.(world, role),
    params: Object.fromEntries([...path.matchAll(/{(\w+)}/g)].map(([, name]) => [name, params[name]])),
    query: { role: signedInAs, ...rule.query },
  };
}

const send = (world, { method, path, params, query, cookies, body }, headers = {}) =>
  world.school.app.inject({
    method,
    cookies,
    body,
    remoteAddress: '192.0.2.1',
    url: `${path.replace(/{(\w+)}/g, (_, name) => encodeURIComponent(`${params[name]}`.toWellFormed()))}?${new URLSearchParams(query)}`,
    headers: { ...headers, ...(body instanceof Buffer && { 'content-type': 'application/octet-stream' }) },
  });

/** Copies of a value, each with one of its leaves replaced. */
function* spoilt(value, bad) {
  if (value instanceof Buffer || value === undefined) return;
  if (typeof value !== 'object' || value === null) return yield bad;
  for (const key of Array.isArray(value) ? ['0'] : Object.keys(value))
    for (const changed of spoilt(value[key], bad))
      yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: changed });
}

test('every route', { timeout: 600_000 }, async () => {
  const { routes, world } = await worldWithRoutes();
  const stored = await snapshot(held.db);
  const { paths } = (await world.school.app.inject('/api/openapi.json')).json();
  const reset = async (rule) => {
    await stored.restore();
    world.contest.clock.now = OPENS;
    await rule.before?.(world);
  };
  let calls = 0;

  expect.soft([...routes.keys()].sort(), 'has a rule').toEqual(Object.keys({ ...RULES, ...SOCKET_RULES }).sort());
  for (const [route, schema] of routes) {
    const [method, path] = route.split(' ');
    const described = paths[path]?.[method.toLowerCase()];
    expect.soft(described?.responses?.[route === TEXT_ROUTE ? 'default' : 200], `${route} is documented`).toBeDefined();
    expect
      .soft(Object.keys(schema?.params?.shape ?? {}), `${route} checks its path`)
      .toEqual(path.match(/(?<={)\w+/g) ?? []);
    expect.soft(Boolean(schema?.response?.[200]), `${route} has a schema`).toBe(route !== TEXT_ROUTE);
    expect.soft(Boolean(schema?.body), `${route} checks its body`).toBe(Boolean(RULES[route]?.body));
  }

  for (const [route, rule] of Object.entries(RULES)) {
    const check = (role, response, statuses) => {
      calls++;
      expect.soft(statuses, `${route} as ${role}: ${response.body.slice(0, 200)}`).toContain(response.statusCode);
      if (!INSIDERS.includes(role) && !rule.namesClass)
        expect.soft(response.body, `${route} tells ${role} nothing of the class`).not.toContain('Private');
    };
    await reset(rule);
    const before = await stored.mark();
    for (const role of ROLES.filter((each) => !rule.may.includes(each))) {
      const request = requestFor(world, route, rule, role);
      // Its rate would be used up, and each try takes a password's time.
      if (route === 'POST /api/sign-in' && role !== 'stranger') continue;
      check(role, await send(world, request), REFUSALS);
      // Claiming the other role, with one's own token under its name too.
      const token = world.tokenOf(role);
      const query = { ...request.query, role: request.query.role === 'pupil' ? 'teacher' : 'pupil' };
      check(
        role,
        await send(world, { ...request, query, cookies: { tutti_pupil: token, tutti_teacher: token } }),
        REFUSALS,
      );
    }
    const [first = 'stranger'] = rule.may;
    const isGuarded = route.includes(' /api/') && !route.endsWith('openapi.json');
    if (isGuarded)
      check(
        first,
        await send(world, requestFor(world, route, rule, first), { origin: 'http://elsewhere.test' }),
        [403],
      );
    expect.soft((await stored.mark()) === before, `${route} changes nothing when it refuses`).toBe(true);

    for (const [index, role] of rule.may.entries()) {
      if (index > 0 && !route.startsWith('GET') && !route.endsWith('/render')) await reset(rule);
      check(role, await send(world, requestFor(world, route, rule, role)), [200]);
    }

    if (!isGuarded) continue;
    await reset(rule);
    const request = requestFor(world, route, rule, first);
    const { parameters = [] } = paths[request.path][request.method.toLowerCase()];
    const queries = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
    for (const bad of HOSTILE) {
      const variants = [
        ...[...spoilt(request.params, bad)].map((params) => ({ params })),
        ...[...spoilt(request.body, bad)].map((body) => ({ body })),
        ...queries.map((name) => ({ query: { ...request.query, [name]: bad } })),
      ];
      for (const variant of variants) {
        const { statusCode } = await send(world, { ...request, ...variant });
        calls++;
        expect.soft(statusCode, `${route} with ${JSON.stringify(variant)}`).toBeLessThan(500);
        if (statusCode === 200 && request.method !== 'GET') await reset(rule);
      }
    }
  }

  await stored.restore();
  for (const role of ROLES) {
    const status = await world.browsers[role].textStatus(world.params.partId);
    expect.soft(SOCKET_RULES[TEXT_ROUTE].may.includes(role) ? [101] : REFUSALS, `text as ${role}`).toContain(status);
  }
  if (process.env.FUZZ_RUNS) console.log(`${routes.size} routes, ${calls} calls`);
});
