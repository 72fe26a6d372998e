export const recording: string[] = ['alter table classes add column may_record boolean not null default true'];
