import { createHash, randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';
import { takingTurns } from '../in-turn.ts';
import { Refusal } from './refusal.ts';

export const newId = (): string => randomBytes(9).toString('base64url');

/** Hex, so that a terminal never takes a link's last character for punctuation. */
export const newToken = (): string => randomBytes(20).toString('hex');

/** Tokens are random, so a fast hash is enough to make a stolen table useless. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

// No vowels, so that a code spells nothing, and nothing that looks like something else across a classroom.
const CODE_CHARACTERS = 'BCDFGHJKMNPQRTWXY34679';
const CODE_LENGTH = 8;

export const newJoinCode = (): string =>
  Array.from({ length: CODE_LENGTH }, () => CODE_CHARACTERS.charAt(randomInt(CODE_CHARACTERS.length))).join('');

/** A join code as it is stored, however it was typed. */
export const plainJoinCode = (typed: string): string =>
  typed
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '');

/** A pupil's secret has a join code's form: one of 55 thousand million. */
export const newSecret = newJoinCode;

export const hashSecret = (classId: string, typed: string): string => hashToken(`${classId} ${plainJoinCode(typed)}`);

const SCRYPT = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };

export const PASSWORDS_WAITING = 40;

const inTurn = takingTurns();
let keysWanted = 0;

/** One at a time in the whole process: more would take every thread that Node also reads files with. */
async function deriveKey(password: string, salt: Buffer): Promise<Buffer> {
  if (keysWanted >= PASSWORDS_WAITING)
    throw new Refusal(503, 'Many people are signing in just now. Try again in a moment.');
  keysWanted++;
  const key = inTurn(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        scrypt(password.normalize('NFKC'), salt, 32, SCRYPT, (error, made) => (error ? reject(error) : resolve(made)));
      }),
  );
  return key.finally(() => keysWanted--);
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return ['scrypt1', salt.toString('hex'), (await deriveKey(password, salt)).toString('hex')].join(':');
}

/** Takes as long without a hash as with one, so that timing does not tell who has an account. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, salt = '', key = ''] = hash?.split(':') ?? [];
  const expected = Buffer.from(key, 'hex');
  const actual = await deriveKey(password, Buffer.from(salt, 'hex'));
  return expected.length === actual.length && timingSafeEqual(expected, actual);
}
