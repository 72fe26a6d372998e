// The thread of a `live_tiles`: it wakes for each press, each timer of its kernel, and each new run.
import type { Key, Press } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { boundedTime } from '@tutti/scheduler';
import type { Steps } from '../../ruby/index.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import type { KeyListener } from '../base/part-services.ts';
import { wait } from '../base/waiting.ts';
import { LiveFunction } from './live-function.ts';
import { Stopped } from './work.ts';

/** After a new run, the old code has this many beats to finish its echoes, once its keys are let go. */
const TAIL_BEATS = Fraction.of(16);
const MOST_RETIRED = 4;

function beatsSince({ tempo, density, services: { pulse }, time }: SonicThread, then: Fraction): Fraction {
  const plain = tempo ? time.minus(then).over(tempo.beatLength) : pulse.beatAt(time).minus(pulse.beatAt(then));
  return plain.times(density.fraction);
}

export class LiveTiles {
  private readonly listener: KeyListener;
  private current: LiveFunction | undefined;
  /** Earlier runs' functions, each with its deadline. They get no new keys. */
  private readonly retired = new Map<LiveFunction, Fraction>();
  private readonly buttons = new Map<Key, Press>();
  private position = Fraction.ZERO;

  constructor(private readonly call: SonicCall) {
    this.listener = call.host.services.keys.listen(call.host);
  }

  *run(): Steps {
    const { host } = this.call;
    try {
      for (let definition; (definition = host.services.threads.nextPass(host));) {
        host.services.keys.hurry(host);
        if (definition !== this.current?.definition)
          this.replaceWith(new LiveFunction(this.call, this.listener, definition, this.position));
        for (const press of this.listener.take()) this.press(press);
        const wake = this.advance();
        const { time } = host;
        const until = wake && host.after(wake.minus(this.position));
        yield wait({ for: 'keys', until, followsTempo: !host.tempo, site: definition.site });
        const position =
          wake && !this.listener.wasWoken ? wake : boundedTime(this.position.plus(beatsSince(host, time)));
        host.beat += position.minus(this.position).value / host.density.value;
        this.position = position.max(this.position);
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    return null;
  }

  private replaceWith(next: LiveFunction): void {
    const { retired, position } = this;
    if (this.current) retired.set(this.current, position.plus(TAIL_BEATS));
    for (const old of [...retired.keys()].slice(0, -MOST_RETIRED)) this.drop(old);
    this.current = next;
    for (const press of this.buttons.values()) next.press(press, position);
  }

  private press(press: Press): void {
    const { key, down } = press;
    if (typeof key === 'string' && down) this.buttons.set(key, press);
    else this.buttons.delete(key);
    for (const old of this.retired.keys()) {
      if (old.holdsKeys) this.retired.set(old, this.position.plus(TAIL_BEATS));
      old.press({ ...press, down: false }, this.position);
    }
    this.current!.press(press, this.position);
  }

  /** Gives the next position at which there is something to do. */
  private advance(): Fraction | undefined {
    const { position } = this;
    const wakes = [];
    for (const [old, deadline] of this.retired) {
      if (old.holdsKeys || deadline.compare(position) > 0) old.advance(position);
      const wake = old.nextWake;
      if (!old.holdsKeys && (!wake || wake.compare(deadline) >= 0)) this.drop(old);
      else wakes.push(wake);
    }
    this.current!.advance(position);
    return wakes.reduce((a, b) => (a && b ? a.min(b) : (a ?? b)), this.current!.nextWake);
  }

  private drop(old: LiveFunction): void {
    old.halt();
    this.retired.delete(old);
  }
}
