import { runtimeError, type RubyError } from '../../ruby/index.ts';
import type { SonicCall } from './sonic-thread.ts';

/** For something that the rest of the program depends on. */
export const refusal = (call: SonicCall, what: string): RubyError =>
  runtimeError(`A shared room does not allow ${what}, so ${call.name} cannot run here.`, { code: 'not-allowed' });

/** For something that the music can do without. */
export function refuseQuietly({ host, site }: SonicCall, what: string): void {
  host.services.log.warn(host, site, 'not-allowed', `A shared room does not allow ${what}, so this is left out.`);
}
