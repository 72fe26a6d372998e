import { newJoinCode, plainJoinCode } from '../../base/helpers/codes.ts';
import { hashToken } from '../../base/helpers/tokens.ts';

/** A pupil's secret has a join code's form: one of 55 thousand million. */
export const newSecret = newJoinCode;

export const hashSecret = (classId: string, typed: string): string => hashToken(`${classId} ${plainJoinCode(typed)}`);
