export * from './colours.ts';
export * from './rights.ts';
export * from './spelling.ts';
