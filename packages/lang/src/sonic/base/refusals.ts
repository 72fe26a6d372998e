import { msg, type Message } from '@tutti/words';
import { runtimeError, type RubyError } from '../../ruby/index.ts';
import type { SonicCall } from './sonic-thread.ts';

/** For something that the rest of the program depends on. */
export const refusal = (call: SonicCall, what: Message): RubyError =>
  runtimeError(msg('A shared room does not allow {what}, so {name} cannot run here.', { what, name: call.name }), {
    code: 'not-allowed',
  });

/** For something that the music can do without. */
export function refuseQuietly({ host, site }: SonicCall, what: Message): void {
  host.services.log.warn(
    host,
    site,
    'not-allowed',
    msg('A shared room does not allow {what}, so this is left out.', { what }),
  );
}
