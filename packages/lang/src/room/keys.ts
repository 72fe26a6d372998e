import { BUTTONS, FULL_VELOCITY, type Key, type Press } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { named, type Thread } from '@tutti/scheduler';
import { phrase } from '@tutti/words';
import { RArray } from '../ruby/index.ts';
import type { CueQuery, KeyListener, Keys, ReceivedCue, Voice, Wait } from '../sonic/index.ts';
import type { PartState } from './part-state.ts';
import type { PartThread } from './part-thread.ts';
import type { PartSounds } from './sounds.ts';

const PORT = '/midi:keys:1';
const PATHS = { on: `${PORT}/note_on`, off: `${PORT}/note_off`, button: `${PORT}/control_change` };
export const KEY_PATHS = Object.values(PATHS);
/** MIDI's general-purpose buttons start here. */
const FIRST_CONTROLLER = 80;
/** After all else in its instant, so that under the `ordered` rule any `sync` of that instant hears it. */
const PRIORITY = 100;
/** No cue answers it: the thread is woken by hand. */
const THE_KEYS: CueQuery = { pattern: named(), name: undefined, label: phrase('the keys') };

class Listener implements KeyListener {
  readonly held = new Set<Voice>();
  wasWoken = false;
  isWaiting = false;

  constructor(readonly inbox: Press[]) {}

  take(): Press[] {
    return this.inbox.splice(0);
  }
}

function cueFor({ key, down, velocity = FULL_VELOCITY }: Press): [path: string, values: number[]] | undefined {
  if (typeof key === 'number') return down ? [PATHS.on, [key, velocity]] : [PATHS.off, [key, 0]];
  const index = (BUTTONS as readonly string[]).indexOf(key);
  return index < 0 ? undefined : [PATHS.button, [FIRST_CONTROLLER + index, down ? FULL_VELOCITY : 0]];
}

interface Owner extends PartState {
  readonly sounds: PartSounds;
}

/** The keys and buttons of one part. Each press reaches its `live_tiles` threads, and is sent as a MIDI cue. */
export class PartKeys implements Keys<PartThread> {
  /** The presses to come, the latest first. */
  private queue: { time: Fraction; press: Press }[] = [];
  private readonly down = new Map<Key, Press>();
  private readonly listeners = new Map<PartThread, Listener>();
  private timer: Thread | undefined;

  constructor(private readonly part: Owner) {}

  /** Books presses, which must be in order. None overtakes an earlier one of the same key. */
  book(presses: readonly { time: Fraction; press: Press }[]): void {
    const earlier = this.queue.reverse();
    const latest = new Map(earlier.map(({ time, press }) => [press.key, time]));
    const booked = presses.map(({ time: wanted, press }) => {
      const time = wanted.max(latest.get(press.key) ?? wanted);
      latest.set(press.key, time);
      return { time, press };
    });
    this.queue = [...earlier, ...booked].sort((a, b) => a.time.compare(b.time)).reverse();
    this.setTimer();
  }

  listen(partThread: PartThread): KeyListener {
    const listener = new Listener([...this.down.values()]);
    this.listeners.set(partThread, listener);
    partThread.hearsKeys = true;
    return listener;
  }

  hurry(partThread: PartThread): void {
    if (this.part.room.options.promptKeys) partThread.settings.scheduleAhead ??= 0;
  }

  /** Notes a thread whose `sync` or `get` may be for the keys. */
  notice(partThread: PartThread, { name, pattern, part }: CueQuery): void {
    if (partThread.hearsKeys || part !== undefined || (name !== undefined && !name.startsWith(PORT))) return;
    partThread.hearsKeys = KEY_PATHS.some((path) => pattern.matches(path));
  }

  await(partThread: PartThread, { until, followsTempo, site }: Wait & { for: 'keys' }): void {
    const { scheduler } = this.part.room;
    Object.assign(this.listeners.get(partThread)!, { isWaiting: true, wasWoken: false });
    partThread.awaiting = until ? undefined : { query: THE_KEYS, site };
    if (until) scheduler.sleepUntil(partThread.thread, until, followsTempo);
    else scheduler.sync(partThread.thread, THE_KEYS);
  }

  /** Ends a listener's wait. It answers false for a thread that does not listen. */
  wake(partThread: PartThread, time: Fraction): boolean {
    const listener = this.listeners.get(partThread);
    if (!listener?.isWaiting) return listener !== undefined;
    const isAsleep = partThread.thread.state === 'sleeping';
    // One that is due earlier is behind, and has its own timer to see to first.
    if (isAsleep && partThread.time.compare(time) <= 0) return true;
    Object.assign(listener, { isWaiting: false, wasWoken: true });
    partThread.awaiting = undefined;
    this.part.room.scheduler.sleepUntil(partThread.thread, isAsleep ? time : time.max(partThread.time));
    return true;
  }

  /** Ends the notes that a thread still holds. */
  forget(partThread: PartThread): void {
    const listener = this.listeners.get(partThread);
    if (!listener) return;
    this.listeners.delete(partThread);
    const now = Fraction.from(this.part.room.options.now());
    partThread.warp(partThread.thread.state === 'running' ? partThread.time : now);
    for (const voice of listener.held) this.part.sounds.letGo(partThread, partThread.site!, voice);
  }

  private setTimer(): void {
    const { room, group } = this.part;
    if (this.timer) room.scheduler.end(this.timer);
    const next = this.queue.at(-1);
    // As the newest thread without a parent, it comes first in its instant.
    this.timer = next && room.scheduler.start(group, next.time, { resume: (thread) => this.deliver(thread) });
  }

  private deliver(thread: Thread): 'done' {
    const { queue, part } = this;
    const { time } = thread;
    while (queue.at(-1)?.time.equals(time)) {
      const { press } = queue.pop()!;
      if (press.down) this.down.set(press.key, press);
      else if (!this.down.delete(press.key)) continue;
      for (const [partThread, { inbox }] of this.listeners) {
        inbox.push(press);
        this.wake(partThread, time);
      }
      const cue = cueFor(press);
      if (!cue) continue;
      const value = Object.assign(new RArray(cue[1]), { frozen: true });
      const message: ReceivedCue = { value, bpm: undefined, beat: part.room.beatAt(time).value };
      part.room.scheduler.cue(thread, cue[0], message, { priority: PRIORITY, lasting: true });
    }
    this.timer = undefined;
    this.setTimer();
    return 'done';
  }
}
