declare const unit: unique symbol;

/** A number that the compiler keeps apart from numbers in other units. */
export type Measured<Unit extends string> = number & { readonly [unit]: Unit };

/** Seconds on a room's clock, which starts at 0 when the room wakes and never steps. */
export type RoomTime = Measured<'room time'>;

export const roomTime = (seconds: number): RoomTime => seconds as RoomTime;

/** Frames a second, in every browser and every file. Room time 0 is frame 0. */
export const SAMPLE_RATE = 48_000;
