export const runs: string[] = [
  `create table analyses (
    part_id text not null references parts on delete cascade,
    key text not null,
    result bytea not null,
    primary key (part_id, key)
  )`,
  `create table runs (
    id text primary key,
    position bigint generated always as identity,
    part_id text not null references parts on delete cascade,
    ran_at timestamptz not null,
    source bytea not null,
    verdict text not null,
    analysis_key text not null,
    foreign key (part_id, analysis_key) references analyses on delete cascade
  )`,
  'create index on runs (part_id, position)',
];
