const row = 'id text primary key, created_at timestamptz not null default now()';

export const term: string[] = [
  `alter table classes
    add archived boolean not null default false,
    add deleted_at timestamptz,
    add used_at timestamptz not null default now(),
    add warned_at timestamptz`,
  `create table class_teachers (
    class_id text not null references classes on delete cascade,
    teacher_id text not null references teachers on delete cascade,
    primary key (class_id, teacher_id)
  )`,
  'create index on class_teachers (teacher_id)',
  `alter table rooms
    add archived boolean not null default false,
    add deleted_at timestamptz,
    add pupil_id text unique references pupils on delete cascade`,
  'alter table piece_versions add deleted_at timestamptz, add part_authors text[]',
  'alter table version_authors add deleted_at timestamptz',
  `create table asks (
    ${row},
    token_hash text not null unique,
    room_id text not null references rooms on delete cascade,
    name text not null,
    pictures text[] not null,
    seen_at timestamptz not null,
    state text not null default 'waiting',
    pupil_id text references pupils on delete cascade
  )`,
  `create table tasks (
    ${row},
    position bigint generated always as identity,
    class_id text not null references classes on delete cascade,
    title text not null,
    words text not null,
    starter bytea not null,
    due text,
    checks jsonb not null,
    deleted_at timestamptz
  )`,
  'create index on tasks (class_id)',
  `create table task_work (
    id text primary key,
    pupil_id text not null references pupils on delete cascade,
    task text not null,
    state text not null,
    source bytea,
    marks bytea,
    checks_met integer not null default 0,
    checks integer not null default 0,
    bpm double precision,
    bar_length integer,
    changed_at timestamptz not null,
    handed_in_at timestamptz,
    unique (pupil_id, task)
  )`,
  `create table task_comments (
    ${row},
    work_id text not null references task_work on delete cascade,
    teacher_id text references teachers on delete set null,
    line integer,
    code bytea,
    text text not null,
    seen boolean not null default false
  )`,
  'create index on task_comments (work_id)',
  'create table school_settings (name text primary key, value jsonb not null)',
];
