import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { useDatabase } from '../../../test/school.ts';

const held = useDatabase();
const rows = async (query) => (await query.execute(held.db)).rows;
const prepared = async () => (await rows(sql`select count(*)::int from pg_prepared_statements`))[0].count;

test('a statement follows a change to its table, and survives its own failure', async () => {
  await sql`create table things (id int primary key)`.execute(held.db);
  const add = (id) => sql`insert into things (id) values (${id})`.execute(held.db);
  const read = () => rows(sql`select * from things where id = ${1}`);
  await add(1);
  await expect(add(1)).rejects.toMatchObject({ code: '23505' });
  expect((await add(2)).numAffectedRows).toBe(1n);
  expect(await read()).toEqual([{ id: 1 }]);
  await sql`alter table things add column name text default 'one'`.execute(held.db);
  expect(await read()).toEqual([{ id: 1, name: 'one' }]);
});

test('a transaction that fails stores nothing, though its begin travels with its first statement', async () => {
  await sql`create table marks (id int)`.execute(held.db);
  const failing = held.db.transaction().execute(async (trx) => {
    await sql`insert into marks values (${1})`.execute(trx);
    await sql`selec ${1}`.execute(trx);
  });
  await expect(failing).rejects.toMatchObject({ code: '42601' });
  await held.db.transaction().execute(() => Promise.resolve());
  expect(await rows(sql`select * from marks where id > ${0}`)).toEqual([]);
});

test('Postgres keeps a bounded number of them, however many there are and however often they are used', async () => {
  for (let n = 0; n < 450; n++) expect(await rows(sql`select ${sql.lit(n)} + ${1}::int as n`)).toEqual([{ n: n + 1 }]);
  for (let n = 0; n < 700; n++) expect(await rows(sql`select ${n}::int as n`)).toEqual([{ n }]);
  expect(await prepared()).toBeGreaterThan(100);
  expect(await prepared()).toBeLessThanOrEqual(202);
});
