export const syncRule: string[] = ["alter table classes add column sync_rule text not null default 'together'"];
