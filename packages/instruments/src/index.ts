export * from './class-samples.ts';
export * from './costs.ts';
export * from './instruments.ts';
export * from './random-table.ts';
export * from './ringing.ts';
export * from './samples.ts';
export * from './sound-length.ts';
export * from './sound-needs.ts';
