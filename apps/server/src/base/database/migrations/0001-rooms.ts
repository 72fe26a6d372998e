const row = 'id text primary key, created_at timestamptz not null default now()';

export const rooms: string[] = [
  `create table teachers (
    ${row},
    name text not null,
    email text unique,
    password_hash text,
    is_admin boolean not null
  )`,
  `create table classes (
    ${row},
    teacher_id text not null references teachers on delete cascade,
    name text not null
  )`,
  'create index on classes (teacher_id)',
  `create table pupils (
    ${row},
    class_id text not null references classes on delete cascade,
    name text not null,
    secret_hash text,
    unique (class_id, name)
  )`,
  `create table rooms (
    ${row},
    class_id text not null references classes on delete cascade,
    name text not null,
    join_code text not null unique,
    bpm double precision not null,
    bar_length integer not null,
    schedule_ahead double precision not null,
    launch text not null,
    pupil_speaker text not null default 'room',
    locked boolean not null default false,
    approval boolean not null default false,
    closed boolean not null default false,
    spotlight text,
    starter bytea
  )`,
  'create index on rooms (class_id)',
  `create table parts (
    ${row},
    room_id text not null references rooms on delete cascade,
    pupil_id text references pupils on delete cascade,
    teacher_id text references teachers on delete cascade,
    seat integer not null,
    shared boolean not null default false,
    level double precision not null default 1,
    muted boolean not null default false,
    solo boolean not null default false,
    locked boolean not null default false,
    band integer,
    removed boolean not null default false,
    check (num_nonnulls(pupil_id, teacher_id) = 1),
    unique (room_id, seat),
    unique (pupil_id, room_id),
    unique (teacher_id, room_id)
  )`,
  `create table part_updates (
    id bigint generated always as identity primary key,
    part_id text not null references parts on delete cascade,
    data bytea not null
  )`,
  'create index on part_updates (part_id, id)',
  `create table part_versions (
    id text primary key,
    position bigint generated always as identity,
    part_id text not null references parts on delete cascade,
    workspace integer not null,
    author_ids text[] not null,
    changed_at timestamptz not null,
    text bytea not null
  )`,
  'create index on part_versions (part_id, position)',
  `create table sign_ins (
    token_hash text primary key,
    teacher_id text references teachers on delete cascade,
    pupil_id text references pupils on delete cascade,
    expires_at timestamptz not null,
    check (num_nonnulls(pupil_id, teacher_id) = 1)
  )`,
  `create table links (
    token_hash text primary key,
    purpose text not null,
    teacher_id text references teachers on delete cascade,
    expires_at timestamptz not null
  )`,
];
