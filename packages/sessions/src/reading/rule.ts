import type { Value } from '@tutti/lang';
import type { Reader } from './reader.ts';
import type { EvaluatedCall } from './values.ts';

/** `wanted` says whether the caller looks at the result. */
export type Rule = (reader: Reader, call: EvaluatedCall, wanted: boolean) => Value | void;
