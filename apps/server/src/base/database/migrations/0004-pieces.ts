const row = 'id text primary key, created_at timestamptz not null default now()';

export const pieces: string[] = [
  `create table pieces (
    ${row},
    class_id text not null references classes on delete cascade,
    title text not null,
    remix_of text,
    deleted boolean not null default false
  )`,
  'create index on pieces (class_id)',
  'create index on pieces (remix_of)',
  `create table piece_versions (
    ${row},
    piece_id text not null references pieces on delete cascade,
    number integer not null,
    title text not null,
    bpm double precision not null,
    bar_length integer not null,
    tempo_lock boolean not null,
    sync_rule text not null,
    engine text not null,
    length double precision,
    parts bytea not null,
    analyses bytea not null,
    measurement bytea not null,
    warnings bytea not null,
    kept boolean not null default false,
    unique (piece_id, number)
  )`,
  `create table version_authors (
    version_id text not null references piece_versions on delete cascade,
    position integer not null,
    pupil_id text references pupils on delete cascade,
    teacher_id text references teachers on delete cascade,
    check (num_nonnulls(pupil_id, teacher_id) = 1),
    primary key (version_id, position)
  )`,
  'create index on version_authors (pupil_id)',
  'create index on version_authors (teacher_id)',
  `create table kept_samples (
    id text primary key,
    class_id text not null references classes on delete cascade,
    pupil_id text references pupils on delete cascade,
    name text not null,
    file text not null,
    folder text not null,
    frames integer not null,
    channels integer not null,
    rate integer not null,
    onsets double precision[] not null,
    sound bytea not null
  )`,
  'alter table kept_samples alter column sound set storage external',
  'create index on kept_samples (class_id)',
  'create index on kept_samples (pupil_id)',
  `create table version_samples (
    version_id text not null references piece_versions on delete cascade,
    sample_id text not null references kept_samples on delete cascade,
    primary key (version_id, sample_id)
  )`,
  'create index on version_samples (sample_id)',
  `create table renders (
    ${row},
    version_id text not null references piece_versions on delete cascade,
    format text not null,
    seconds double precision not null,
    faded boolean not null,
    asked_by text,
    state text not null default 'queued',
    attempt integer not null default 0,
    progress double precision not null default 0,
    touched_at timestamptz not null default now(),
    problem text,
    bytes integer not null default 0,
    score bytea,
    unique (version_id, format, seconds, faded)
  )`,
  "create index on renders (created_at) where state in ('queued', 'rendering')",
  `create table render_chunks (
    render_id text not null references renders on delete cascade,
    position integer not null,
    data bytea not null,
    primary key (render_id, position)
  )`,
  'alter table render_chunks alter column data set storage external',
];
