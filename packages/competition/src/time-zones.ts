import { ENGLISH } from '@tutti/words';

// A wall time is what a clock in some time zone shows, written `2027-03-28T17:00:00`.

const DAY_MS = 86_400_000;

/** The zone's own name, however its case was typed, or undefined if there is no such zone. */
export function knownZone(timeZone: string): string | undefined {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

export function wallTime(instant: number, timeZone: string): string {
  const two = '2-digit';
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    hourCycle: 'h23',
    year: 'numeric',
    month: two,
    day: two,
    hour: two,
    minute: two,
    second: two,
  }).formatToParts(instant);
  const { year, month, day, hour, minute, second } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}T${hour}:${minute}:${second}`;
}

/** The instants at which a zone's clocks show a wall time: none when they skip it, and two when they go back over it. */
export function instantsOf(wall: string, timeZone: string): number[] {
  const asUtc = Date.parse(`${wall}Z`);
  if (Number.isNaN(asUtc)) return [];
  const offsetAt = (instant: number): number => Date.parse(`${wallTime(instant, timeZone)}Z`) - instant;
  const candidates = new Set([-DAY_MS, 0, DAY_MS].map((shift) => asUtc - offsetAt(asUtc + shift)));
  return [...candidates].filter((instant) => wallTime(instant, timeZone) === wall).sort((a, b) => a - b);
}

/** "Sun, 28 March 2027 at 17:00:00 BST". */
export const timeInWords = (instant: number | string, timeZone?: string, translator = ENGLISH): string =>
  translator.instant({ time: new Date(instant).getTime(), timeZone });
