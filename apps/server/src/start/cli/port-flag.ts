import { UsageError } from './command.ts';

export function readPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) {
    throw new UsageError(`The port must be a whole number from 0 to 65535, not "${text}".`);
  }
  return Number(text);
}
