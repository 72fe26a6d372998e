export const samplesAndJams: string[] = [
  'alter table rooms add column tempo_lock boolean not null default false',
  `create table class_samples (
    id text primary key,
    created_at timestamptz not null default now(),
    class_id text not null references classes on delete cascade,
    pupil_id text references pupils on delete cascade,
    name text not null,
    file text not null,
    folder text not null,
    frames integer not null,
    channels integer not null,
    rate integer not null,
    onsets double precision[] not null,
    sound bytea not null,
    unique (class_id, name)
  )`,
  // Sound does not compress, and trying would only hold up the database.
  'alter table class_samples alter column sound set storage external',
  'create index on class_samples (pupil_id)',
  `create table jams (
    id text primary key,
    created_at timestamptz not null default now(),
    room_id text not null references rooms on delete cascade,
    starts double precision not null,
    seconds double precision not null,
    cut_short boolean not null
  )`,
  'create index on jams (room_id, created_at)',
  `create table jam_moves (
    jam_id text not null references jams on delete cascade,
    position integer not null,
    part_id text references parts on delete cascade,
    pupil_id text references pupils on delete cascade,
    at double precision not null,
    type text not null,
    move bytea not null,
    primary key (jam_id, position)
  )`,
  'create index on jam_moves (part_id)',
  'create index on jam_moves (pupil_id)',
];
