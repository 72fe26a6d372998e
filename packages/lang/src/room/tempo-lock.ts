import { Fraction } from '@tutti/time';
import { PartThread } from './part-thread.ts';
import type { Room } from './room.ts';

/**
 * Brings the threads that are asleep in a tempo of their own onto the room's beat. Each part waits less than a beat
 * for that, and its loops keep their places against each other.
 */
export function joinRoomTempo(room: Room, now: Fraction): void {
  const { scheduler } = room;
  const roomBeat = scheduler.tempo.beatAt(now);
  for (const part of room.parts.values()) {
    for (const thread of [...part.group.threads]) {
      const { task, state, followsTempo, time, due } = thread;
      if (!(task instanceof PartThread) || !task.hasStarted || !task.settings.tempo) continue;
      if (state !== 'sleeping' || followsTempo || !due.equals(time) || time.compare(now) <= 0) continue;
      const beatsLeft = time.minus(now).over(task.settings.tempo.beatLength);
      const ownBeat = Fraction.from(task.beat);
      const wakingBeat = roomBeat.plus(beatsLeft).minus(ownBeat).ceil().plus(ownBeat);
      scheduler.sleepUntil(thread, scheduler.tempo.timeAt(wakingBeat), true);
    }
  }
}
