import type { Opts } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { argumentError, invoke, requireBlock, type Steps, type Value } from '../../ruby/index.ts';
import { isOn, numberOpt } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { refuseQuietly } from '../base/refusals.ts';
import type { GivenOpts } from '../base/settings.ts';
import { unknownName } from '../base/unknown-name.ts';
import { SoundNode } from '../values/node.ts';
import { EFFECTS, fxNames, type InstrumentRules } from '../values/instruments.ts';
import { checkedOpts, fillDefaults, resolveOpts, spreadSlide } from './resolve-opts.ts';

const REFUSED = new Map([
  ['record', msg('recording into a buffer')],
  ['sound_out', msg('extra sound outputs')],
  ['sound_out_stereo', msg('extra sound outputs')],
]);

/** An echo that never fades still gives up its place after this many seconds. */
const LONGEST_TAIL = 60;

/** Seconds that an effect rings on after its last sound. */
function tailOf({ synthdef, rules }: InstrumentRules, opts: Opts): number {
  const opt = (name: string): number => opts[name] ?? Number(rules.get(name)?.written.default);
  switch (synthdef) {
    case 'reverb':
      return Math.min(10 * opt('room') + 1, 11);
    case 'gverb':
      return opt('release');
    case 'echo':
      return opt('decay');
    case 'ping_pong':
      return opt('feedback') < 1 ? (opt('phase') * Math.log(0.01)) / Math.log(opt('feedback')) : LONGEST_TAIL;
    default:
      return 1;
  }
}

function open(call: SonicCall, name: string, given: GivenOpts): SoundNode {
  const { host, site } = call;
  const instrument = EFFECTS.get(name);
  if (!instrument) throw unknownName(call, 'effect', name, fxNames);
  const refused = REFUSED.get(name);
  if (refused) {
    refuseQuietly(call, refused);
    return new SoundNode();
  }
  fillDefaults(given, undefined);
  const numbers = resolveOpts(call, given, instrument);
  spreadSlide(numbers, instrument);
  const opts = checkedOpts(call, numbers, instrument);
  const tail = Math.min(LONGEST_TAIL, Math.max(0, (numbers.get('kill_delay') ?? tailOf(instrument, opts)) || 0));
  const effect = host.services.sounds.openEffect(host, site, instrument.synthdef, opts, tail);
  return (host.settings.lastSound = new SoundNode(effect ? [effect] : [], instrument, opts));
}

export function* withEffect(call: SonicCall, name: string, given: GivenOpts): Steps {
  const block = requireBlock(call);
  if (block.arity > 1)
    throw argumentError(msg('The block of with_fx takes one value at most: the effect, to control.'));
  const reps = numberOpt(call, given, 'reps') ?? 1;
  const on = given.get('on');
  given.delete('on');
  const node = name === 'none' || (on !== undefined && !isOn(call, on)) ? new SoundNode() : open(call, name, given);
  let result: Value = null;
  try {
    for (let rep = 1; rep <= reps; rep++) result = yield block.arity === 0 ? invoke(block) : invoke(block, node);
  } finally {
    if (node.voices.length > 0) call.host.services.sounds.closeEffect(call.host);
  }
  return result;
}
