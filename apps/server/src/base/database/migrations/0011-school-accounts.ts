export const schoolAccounts: string[] = [
  `create table school_accounts (
    key text primary key,
    teacher_id text references teachers on delete cascade,
    pupil_id text references pupils on delete cascade,
    check (num_nonnulls(pupil_id, teacher_id) = 1)
  )`,
  'create index on school_accounts (pupil_id)',
];
