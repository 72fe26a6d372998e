export const erasures: string[] = [
  'create table erasures (id bigint generated always as identity primary key)',
  `create or replace function note_erasure() returns trigger language plpgsql as $$
    begin insert into erasures default values; return null; end
  $$`,
  'create trigger note_erasure after delete on pupils for each row execute function note_erasure()',
  'create trigger note_erasure after delete on classes for each row execute function note_erasure()',
  // A database that is already in use may hold traces of earlier erasures.
  'insert into erasures select from teachers limit 1',
];
