export const formerNames: string[] = ["alter table pupils add former_names text[] not null default '{}'"];
