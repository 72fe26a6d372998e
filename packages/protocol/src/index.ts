export * from './class-samples.ts';
export * from './diagnostic.ts';
export * from './events.ts';
export * from './jams.ts';
export * from './keys.ts';
export * from './pieces.ts';
export * from './status.ts';
export type * from './messages.ts';
export * from './part-text.ts';
export * from './rooms.ts';
export type * from './worker-messages.ts';
export * from './packed-events.ts';

export * from './tasks.ts';
