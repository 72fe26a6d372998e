export { named, type Cue, type Pattern } from './history.ts';
export { Scheduler, type Overrun, type Tolerance } from './scheduler.ts';
export { beatLengthAt, boundedTime } from './tempo.ts';
export {
  actualTime,
  bind,
  cue,
  fork,
  get,
  kernelSleep,
  pure,
  runTime,
  sleep,
  sync,
  VirtualClock,
  virtualTime,
  type Clock,
  type Outcome,
  type Temporal,
} from './temporal.ts';
export type { Group, Listening, Task, Thread, Turn } from './thread.ts';
export { ClockFollower, localTime, type Exchange, type LocalTime } from './clock/follower.ts';
export { audioTime, OutputClock, type AudioTime } from './clock/output-clock.ts';
