import { randomInt } from 'node:crypto';
import { plainDigits } from '@tutti/classroom';

// No vowels, so that a code spells nothing, and nothing that looks like something else across a classroom.
const CODE_CHARACTERS = 'BCDFGHJKMNPQRTWXY34679';

const CODE_LENGTH = 8;

export const newJoinCode = (): string =>
  Array.from({ length: CODE_LENGTH }, () => CODE_CHARACTERS.charAt(randomInt(CODE_CHARACTERS.length))).join('');

/** A join code as it is stored, however it was typed. */
export const plainJoinCode = (typed: string): string =>
  plainDigits(typed)
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '');

/** Whether it is written as a code is printed, which no name is. */
export const looksLikeCode = (typed: string): boolean =>
  new RegExp(`^[${CODE_CHARACTERS}]{4}[ -]?[${CODE_CHARACTERS}]{4}$`, 'i').test(typed);
