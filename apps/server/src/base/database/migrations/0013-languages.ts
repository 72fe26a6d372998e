export const languages: string[] = [
  'alter table classes add column language text',
  'alter table teachers add column language text',
  'alter table pupils add column language text',
];
