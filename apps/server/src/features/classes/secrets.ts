import { randomInt } from 'node:crypto';
import { SECRET_DIGITS } from '@tutti/classroom';
import { plainJoinCode } from '../../base/helpers/codes.ts';
import { hashToken } from '../../base/helpers/tokens.ts';

export const hashSecret = (classId: string, typed: string): string => hashToken(`${classId} ${plainJoinCode(typed)}`);

export const newSecret = (): string => String(randomInt(10 ** SECRET_DIGITS)).padStart(SECRET_DIGITS, '0');
