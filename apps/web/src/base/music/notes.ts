// Notes as programs write them: a MIDI number such as 60, or a name such as :c4, :Eb3 or :a.

const NAMES = ['c', 'cs', 'd', 'eb', 'e', 'f', 'fs', 'g', 'ab', 'a', 'bb', 'b'];
const ACCIDENTALS: Record<string, number> = { s: 1, b: -1, f: -1 };

export const isBlackKey = (note: number): boolean => NAMES[note % 12]?.length === 2;

/** "c4" for 60. */
export const noteName = (note: number): string => `${NAMES[note % 12]}${Math.floor(note / 12) - 1}`;

/** Undefined for code that is no note. */
export function readNote(code: string): number | undefined {
  if (/^\d{1,3}$/.test(code)) return Number(code) <= 127 ? Number(code) : undefined;
  const [, letter, accidental = '', octave = '4'] = /^:([a-g])([sbf])?(\d)?$/.exec(code.toLowerCase()) ?? [];
  if (!letter) return undefined;
  return 12 * (Number(octave) + 1) + NAMES.indexOf(letter) + (ACCIDENTALS[accidental] ?? 0);
}

/** Writes a note in the manner of another: as a number, or as a name with or without a capital. */
export function writeNote(note: number, like: string): string {
  if (/^\d/.test(like) || note < 12) return String(note);
  const name = noteName(note);
  return /^:[A-G]/.test(like) ? `:${name.charAt(0).toUpperCase()}${name.slice(1)}` : `:${name}`;
}
