// A school's Postgres is seldom as it comes. TEST_POSTGRES_BIN runs these on another version.
import { appendFileSync, chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import pg from 'pg';
import { makeCertificate } from '../support/certificate.ts';
import { apiCaller, scriptedPupil } from '../support/scripted-pupil.ts';
import { spawnServer, startServer } from '../support/serve.ts';
import { startPostgres } from '../support/services.ts';

let postgres, certificate;

test.beforeAll(async () => {
  postgres = await startPostgres((data) => {
    certificate = makeCertificate(data, 'server');
    chownSync(certificate.key, statSync(data).uid, statSync(data).gid);
    appendFileSync(join(data, 'postgresql.conf'), 'ssl = on\n');
    writeFileSync(
      join(data, 'pg_hba.conf'),
      'hostssl all secure all trust\nhost all secure all reject\nhost all all all trust\n',
    );
  });
});
test.afterAll(() => postgres.remove());

const urlOf = (role, database = role) => `postgres://${role}@127.0.0.1:${postgres.port}/${database}`;

async function administer(database, ...statements) {
  const client = new pg.Client(urlOf('tutti', database));
  await client.connect();
  for (const statement of statements) await client.query(statement);
  await client.end();
}

async function makeOwnDatabase(name, options = '') {
  await administer('postgres', `create role ${name} login`, `create database ${name} owner ${name} ${options}`);
  return urlOf(name);
}

async function refusal(DATABASE_URL) {
  const { status, output } = await spawnServer(['--port', '0'], { DATABASE_URL }).ended;
  expect([status, output]).toEqual([1, expect.not.stringMatching(/\n\s+at /)]);
  return output;
}

/** Joins, writes, saves a piece, renders it and downloads a backup. Resolves to what the server printed. */
async function holdLesson(DATABASE_URL) {
  const server = await startServer(['--demo', '--port', '0'], { DATABASE_URL });
  try {
    const origin = `http://127.0.0.1:${server.port()}`;
    const ana = await scriptedPupil(origin, server.path('join'), '李明');
    await ana.run('play 60');
    await ana.saved();
    const asAna = apiCaller(origin);
    Object.assign(asAna.headers, ana.headers);
    const piece = { title: 'Rain', parts: [{ part: ana.part, text: 'play 60' }] };
    const { id } = await asAna.call('POST', `/rooms/${ana.room}/pieces?role=pupil`, piece);
    await expect
      .poll(async () => (await asAna.call('POST', `/versions/${id}/render?role=pupil`, {})).state)
      .toBe('done');
    ana.close();

    const { call, headers } = apiCaller(origin);
    const token = server.path('set-up').split('/').at(-1);
    await call('POST', '/teachers', { token, name: 'Head', email: 'head@school.example', password: 'correct horse' });
    const backup = await fetch(`${origin}/api/administration/backup`, { headers });
    expect(gunzipSync(await backup.arrayBuffer()).toString()).toContain('李明');
    return server.output();
  } finally {
    await server.stop();
  }
}

test('missing rights are named at the start, with the statements that give them @slow', async () => {
  await administer('postgres', 'create role guest login', 'create database guest');
  await administer(
    'guest',
    'revoke create on schema public from public',
    'revoke usage on language plpgsql from public',
  );
  const grants = (await refusal(urlOf('guest'))).match(/GRANT .*;/g);
  expect(grants).toHaveLength(3);
  await administer('guest', ...grants);
  await holdLesson(urlOf('guest'));

  await administer('guest', 'alter table pupils owner to tutti', 'alter schema pgboss owner to tutti');
  expect(await refusal(urlOf('guest'))).toMatch(/pgboss, is another role's[^]*pupils is another role's/);
});

test('settings that Tutti cannot change are named, and it sets the others itself @slow', async () => {
  expect(await refusal(await makeOwnDatabase('latin', "encoding 'LATIN1' template template0"))).toContain(
    'encoding is LATIN1',
  );
  const url = await makeOwnDatabase('odd');
  await administer('postgres', 'alter database odd set default_transaction_read_only = on');
  expect(await refusal(url)).toContain('read-only');

  const oddities = [
    'default_transaction_read_only = off',
    "DateStyle = 'SQL, DMY'",
    "TimeZone = 'Asia/Kathmandu'",
    "IntervalStyle = 'sql_standard'",
    "bytea_output = 'escape'",
    "client_encoding = 'LATIN1'",
    "default_transaction_isolation = 'serializable'",
    'standard_conforming_strings = off',
    'synchronous_commit = off',
    'statement_timeout = 20',
  ];
  await administer('postgres', ...oddities.map((setting) => `alter database odd set ${setting}`));
  expect(await holdLesson(url)).not.toContain('"level":50');
});

test("the school's own certificate works as it does in psql @slow", async () => {
  const url = await makeOwnDatabase('secure');
  expect(await refusal(`${url}?sslmode=verify-full`)).toContain('sslrootcert=FILE');
  expect(await holdLesson(`${url}?sslmode=require`)).toContain('its certificate is not checked');
  const DATABASE_URL = `${url}?sslmode=verify-full&sslrootcert=${certificate.cert}`;
  const { output } = await (await startServer(['--port', '0'], { DATABASE_URL })).stop();
  expect(output).not.toContain('certificate');
});
