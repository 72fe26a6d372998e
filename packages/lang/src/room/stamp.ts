import type { RoomTime } from '@tutti/time';

/** What every event says about where and when it was made. */
export interface Stamp {
  t: RoomTime;
  part: string;
  run: number;
  line: number;
  thread: number;
}
