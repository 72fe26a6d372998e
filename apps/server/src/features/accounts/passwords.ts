import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';
import { takingTurns } from '../../base/helpers/in-turn.ts';

const SCRYPT = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };

export const PASSWORDS_WAITING = 40;

const inTurn = takingTurns();

let keysWanted = 0;

/** One at a time in the whole process: more would take every thread that Node also reads files with. */
async function deriveKey(password: string, salt: Buffer): Promise<Buffer> {
  if (keysWanted >= PASSWORDS_WAITING)
    throw new Refusal(503, 'sign-in-busy', msg('Many people are signing in just now. Try again in a moment.'));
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
