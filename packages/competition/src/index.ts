export { HIDDEN, NameHider, type Layout } from './hide-names.ts';
export { LEAST_SHARED } from './leniency.ts';
export { bucketsOf, likeness, NEAR_COPY, type Fingerprint } from './likeness.ts';
export { balanceQueues, queuePosition, type QueuedEntry } from './queues.ts';
export { countLines, createReader, type Reading } from './reading.ts';
export { isComplete, workOutResults, type JudgedEntry, type Scores, type Standing } from './results.ts';
export { checkRules, isFaded, lengthInWords, rulesInWords, type Facts, type RuleCheck } from './rules.ts';
export * from './settings.ts';
export { instantsOf, knownZone, timeInWords, wallTime } from './time-zones.ts';
