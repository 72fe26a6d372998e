// One `live_tiles` block, run on the keys as they are played.
import { FULL_VELOCITY, type Key, type Press } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { Kernel, Tile, type Duration, type QList, type TimedEvent } from '@tutti/tiles';
import { float } from '../../ruby/index.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import type { KeyListener, LoopDefinition } from '../base/part-services.ts';
import type { Voice } from '../values/voice.ts';
import { placedAt } from './errors.ts';
import { sound } from './sound.ts';
import { Tone, type RTile } from '../values/tile.ts';
import { blockTile, callBlock, checkCount, liveTile, withTiles } from './work.ts';

/** A press in an instant that has been dealt with already counts as this many beats later. */
const MOMENT = Fraction.of(1, 1_000_000);
/** What one press costs for each operation that it goes through. */
const STEPS_AN_OPERATION = 1000;

function toneOf({ key, velocity = FULL_VELOCITY }: Press): Tone {
  if (typeof key === 'string') return new Tone('mixed', key);
  return new Tone(
    'note',
    key,
    velocity < FULL_VELOCITY ? new Map([['amp', float(velocity / FULL_VELOCITY)]]) : undefined,
  );
}

/** Times are in the thread's beats, from when the thread began to listen. */
export class LiveFunction {
  /** The keys that it has been told are down. */
  private readonly down = new Set<Key>();
  private readonly voices = new Map<number | string, readonly Voice[]>();
  private readonly kernel: Kernel<Tone, Tone>;
  private reached: Fraction | undefined;
  private operations = 1;

  constructor(
    private readonly call: SonicCall,
    private readonly listener: KeyListener,
    readonly definition: LoopDefinition,
    private readonly start: Fraction,
  ) {
    this.kernel = new Kernel(
      (input, length) => this.apply(input, length),
      (event) => this.perform(event),
    );
  }

  get holdsKeys(): boolean {
    return this.down.size > 0;
  }

  get nextWake(): Fraction | undefined {
    return this.guarded(() => this.kernel.nextWake)?.plus(this.start);
  }

  press(press: Press, position: Fraction): void {
    const { key: id, down } = press;
    if (down) this.down.add(id);
    else if (!this.down.delete(id)) return;
    const now = position.minus(this.start);
    const time = this.reached && now.compare(this.reached) <= 0 ? this.reached.plus(MOMENT) : now;
    this.kernel.send(down ? { kind: 'on', time, id, value: toneOf(press) } : { kind: 'off', time, id });
  }

  advance(position: Fraction): void {
    const time = (this.reached = position.minus(this.start));
    this.call.spend(this.operations * STEPS_AN_OPERATION);
    this.guarded(() => this.kernel.advance(time));
  }

  halt(): void {
    this.kernel.halt();
  }

  private guarded<T>(work: () => T): T {
    try {
      return withTiles(this.call, work);
    } catch (error) {
      throw placedAt(this.definition.site, error);
    }
  }

  private apply(input: QList<Tone>, length: Duration): QList<Tone> {
    const { call } = this;
    const { site, body } = this.definition;
    const made: RTile[] = [];
    try {
      const result = withTiles(
        call,
        () => blockTile(call, site, callBlock(call, site, body, [liveTile(call, Tile.fromList(input, length), 1)])),
        made,
      );
      if (!result.isLive) checkCount(result.notes, 'changed');
      this.operations = Math.max(1, result.operations);
      return result.notes.toList();
    } finally {
      // A length holds no notes, so an inner block may keep it.
      for (const tile of made) if (tile.notes.mostNotes > 0) tile.expire();
    }
  }

  private perform(event: TimedEvent<Tone>): void {
    const { call, listener, definition } = this;
    if (event.kind === 'on') {
      const voices = sound(call, definition.site, event.value, event.length?.value);
      if (event.length) return;
      this.voices.set(event.id, voices);
      for (const voice of voices) listener.held.add(voice);
    } else if (event.kind === 'off') {
      for (const voice of this.voices.get(event.id) ?? []) {
        listener.held.delete(voice);
        call.host.services.sounds.kill(call.host, definition.site, voice);
      }
      this.voices.delete(event.id);
    }
  }
}
