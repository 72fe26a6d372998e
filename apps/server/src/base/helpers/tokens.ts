import { createHash, randomBytes } from 'node:crypto';

export const newId = (): string => randomBytes(9).toString('base64url');

/** Hex, so that a terminal never takes a link's last character for punctuation. */
export const newToken = (): string => randomBytes(20).toString('hex');

/** Tokens are random, so a fast hash is enough to make a stolen table useless. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');
