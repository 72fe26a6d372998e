export * from './diagnostic.ts';
export * from './events.ts';
export * from './instruments.ts';
export * from './random-table.ts';
export * from './samples.ts';
export * from './status.ts';
export * from './units.ts';
