import { Fraction } from '@tutti/time';
import { msg, phrase } from '@tutti/words';
import { argumentError, invoke, requireBlock, type Steps } from '../../ruby/index.ts';
import { builtin, optList, withSettings } from '../base/entry.ts';
import { wrap } from '../base/notes.ts';
import { gatherOpts, requireNumber } from '../base/opts.ts';
import { densityTimes, sleeping, toBeats, warped, WARP_STEPS } from '../base/waiting.ts';
import { list, listItems } from '../values/ring.ts';

export const tuplets = builtin({
  name: 'tuplets',
  summary: phrase('Gives each item of a list to its block, a beat apart. The items of an inner list share one beat.'),
  example: 'tuplets [48, [55, 58], 51, [60, 62, 63]], duration: 0.5 do |n|\n  play n, release: 0.2\nend',
  effects: ['sleeps', 'warps', 'setsTempo'],
  params: [list('items'), optList],
  opts: ['duration', 'swing', 'swing_pulse', 'swing_offset'],
  block: true,
  added: true,
  *run(call, items, opts) {
    const { host, site } = call;
    const block = requireBlock(call);
    const given = gatherOpts(call, opts);
    const duration = toBeats(call, given.get('duration') ?? 1);
    const swing = toBeats(call, given.get('swing') ?? 0);
    const pulse = requireNumber(call, given.get('swing_pulse') ?? 2);
    const offset = requireNumber(call, given.get('swing_offset') ?? 0);
    if (pulse <= 0) throw argumentError(msg('The swing_pulse of tuplets must be more than 0.'));

    for (const item of [...items]) {
      const inner = listItems(item);
      const notes = inner ? [...inner] : [item];
      const count = notes.length;
      if (count === 0) continue;
      call.spend(WARP_STEPS * count);
      // The swing is in the beats of the whole list, which are longer than those inside it.
      const delay = inner && wrap(count, pulse) === 0 ? swing.times(Fraction.of(count)) : Fraction.of(0);
      const changes = { density: densityTimes(call, count), squeeze: densityTimes(call, count, 'squeeze') };
      yield* withSettings(call, changes, function* (): Steps {
        for (const [index, note] of notes.entries()) {
          const isLate = wrap(index + 1 + offset, pulse) === 0;
          yield* warped(host, isLate ? delay : Fraction.of(0), invoke(block, note));
          yield* sleeping(host, site, duration);
        }
        return null;
      });
    }
    return null;
  },
});
