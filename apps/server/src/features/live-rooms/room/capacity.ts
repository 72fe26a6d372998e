import { availableParallelism, totalmem } from 'node:os';
import { msg } from '@tutti/words';

export const SERVER_FULL = msg(
  'This server already has as many rooms as it can keep in time. Your work is safe. Reload this page in a few minutes.',
);

const CLASS_SEATS = 30;
/** While a class is still arriving, all of its seats are kept for it. */
const ARRIVING_SECONDS = 90;
/** A room's process costs about as much as this many pupils do. */
const WORKER_SEATS = 10;

const ROOMS_A_CORE = 30;
/** All rooms' events pass through one thread, however many cores there are. */
const ROOMS_A_THREAD = 100;
const MEGABYTES = { server: 600, room: 40 };

/** How many rooms of 30 this computer should carry. */
export function usualRoomLimit(cores = availableParallelism(), bytes = totalmem()): number {
  const byMemory = Math.floor((bytes / 2 ** 20 - MEGABYTES.server) / MEGABYTES.room);
  return Math.max(4, Math.min(ROOMS_A_CORE * cores, ROOMS_A_THREAD, byMemory));
}

/** What is known of an awake room's use of the server. */
export interface RoomUse {
  isPersonal: boolean;
  secondsAwake: number;
  connections: number;
  people: number;
  hasWorker: boolean;
}

function seatsOf({ isPersonal, secondsAwake, connections, people, hasWorker }: RoomUse): number {
  if (isPersonal) return people;
  if (connections > 0 && secondsAwake < ARRIVING_SECONDS) return CLASS_SEATS;
  return Math.min(CLASS_SEATS, Math.max(people, hasWorker ? WORKER_SEATS : 0));
}

/** Whether a whole class fits beside the rooms that are awake, and those that are just waking. Small rooms count less. */
export const hasPlaceForClass = (awake: RoomUse[], waking: number, roomLimit: number): boolean =>
  awake.reduce((sum, room) => sum + seatsOf(room), CLASS_SEATS * (waking + 1)) <= CLASS_SEATS * roomLimit;
