import type { ClassSample, FromWorker, JamMove, PartId } from '@tutti/protocol';
import { roomTime } from '@tutti/time';
import type { Parser } from '../syntax/parser.ts';
import { EngineHost } from './engine-host.ts';

interface Timer {
  due: number;
  action: () => void;
}

/** Plays a jam's moves into a worker's own code on a virtual clock, as fast as it can. */
export class Replay {
  private readonly moves: JamMove[];
  private played = 0;
  private clock = 0;
  private host: EngineHost<Timer> | undefined;
  private readonly timers = new Set<Timer>();
  private readonly names = new Map<PartId, string>();
  private readonly samples = new Map<string, ClassSample>();
  private readonly said: FromWorker[] = [];

  constructor(
    private readonly parser: Parser,
    moves: readonly JamMove[],
  ) {
    this.moves = [...moves].sort((a, b) => a.at - b.at);
  }

  /** What the room's worker and mixer said from the last call until a room time. Events sound a little after that. */
  advanceTo(time: number): FromWorker[] {
    for (;;) {
      const next = this.moves[this.played];
      let timer: Timer | undefined;
      for (const other of this.timers) if (!timer || other.due < timer.due) timer = other;
      const due = Math.min(timer?.due ?? Infinity, next?.at ?? Infinity);
      if (due > time) return this.said.splice(0);
      this.clock = due;
      if (timer?.due === due) {
        this.timers.delete(timer);
        timer.action();
      } else this.play(this.moves[this.played++]!);
    }
  }

  private play({ move }: JamMove): void {
    if (move.type === 'channel') this.said.push({ type: 'events', events: [move.event] });
    else if (move.type === 'names') {
      for (const [part, name] of move.names) this.names.set(part, name);
      this.host?.handle({ type: 'names', names: [...this.names] });
    } else if (move.type === 'sample' || move.type === 'sampleGone') {
      if (move.type === 'sample') this.samples.set(move.sample.id, move.sample);
      else this.samples.delete(move.id);
      this.host?.handle({ type: 'samples', samples: [...this.samples.values()] });
    } else if (move.type !== 'open') this.host?.handle(move);
    else {
      this.host = new EngineHost<Timer>(move, {
        parser: this.parser,
        now: () => roomTime(this.clock),
        send: (message) => this.said.push(message),
        timers: {
          setTimeout: (action, ms) => {
            const timer = { action, due: this.clock + ms / 1000 };
            this.timers.add(timer);
            return timer;
          },
          clearTimeout: (timer) => void (timer && this.timers.delete(timer)),
        },
      });
    }
  }
}
