export const servers: string[] = [
  `create table servers (
    id text primary key,
    address text not null,
    renewed_at timestamptz not null
  )`,
  `create table room_leases (
    room_id text primary key references rooms on delete cascade,
    server_id text references servers on delete set null,
    token text,
    stage bytea,
    staged_at timestamptz
  )`,
  'create index on room_leases (server_id)',
];
