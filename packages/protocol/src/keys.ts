// What a pupil plays by hand.

/** A key of the piano by its MIDI number, or a button by its name. */
export type Key = number | string;

export const BUTTONS = ['a', 'b', 'c', 'd'] as const;

export const FULL_VELOCITY = 127;

/** A MIDI keyboard's sustain pedal counts as a button. */
export const PEDAL = { controller: 64, downFrom: 64, button: 'a' } as const;

/** A key or a button goes down or comes up. */
export interface Press {
  /** When it happened, in room time. */
  t: number;
  key: Key;
  down: boolean;
  /** From 1 to 127. Without it, full. */
  velocity?: number;
}

/** Seconds from a press to its virtual time in a room: the network's time to bring it. */
export const KEY_DELAY = 0.15;

/** How many keys one browser may hold, press in a burst, and press each second after that. */
export const KEY_LIMITS = { held: 32, burst: 100, perSecond: 40 } as const;
