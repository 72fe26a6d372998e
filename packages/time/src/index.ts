export * from './fraction.ts';
export * from './units.ts';
