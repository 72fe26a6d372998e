import { roomTime, type RoomTime } from '@tutti/time';

/** Seconds on the machine's monotonic clock. Every process reads the same, and setting the date does not move it. */
export const machineSeconds = (): number => Number(process.hrtime.bigint() / 1000n) / 1e6;

/** The clock of a room that woke when the machine's read `origin`. */
export const roomClock =
  (origin: number, machine = machineSeconds) =>
  (): RoomTime =>
    roomTime(machine() - origin);
