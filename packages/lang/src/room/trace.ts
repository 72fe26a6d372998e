import type { Fix, NodeId, Opts, RoomEvent } from '@tutti/protocol';
import { wordingOf, type Message } from '@tutti/words';
import { Performance, type PerformanceOptions } from './performance.ts';

/** An event as `tutti trace --json` prints it. */
export interface TraceEvent {
  t: number;
  kind: 'synth' | 'sample' | 'fx' | 'control' | 'kill' | 'midi' | 'print' | 'warning' | 'error';
  name?: string;
  player?: string;
  opts?: Opts;
  fx?: readonly string[];
  of?: number;
  cause?: 'budget';
  args?: (string | number)[];
  text?: string;
  line?: number;
  column?: number;
  code?: string;
  message?: string;
  messageId?: string;
  values?: Message['values'];
  fix?: Fix;
  part?: string;
}

export interface TraceOptions extends PerformanceOptions {
  seconds: number;
  /** The parts are a room: events carry `part`, and budgets apply. */
  room?: boolean;
}

/** Seconds of events that are held in memory at a time. */
const STRETCH = 10;
const DRY: readonly string[] = [];

/** For each open effect, the names of the effects from the outermost to it. */
type Chains = Map<NodeId, readonly string[]>;

const chainOf = ({ into }: { into?: NodeId }, chains: Chains): readonly string[] =>
  (into !== undefined && chains.get(into)) || DRY;

function describe(event: RoomEvent, chains: Chains): TraceEvent | undefined {
  const { t, kind, line } = event;
  switch (kind) {
    case 'synth':
      return { t, kind, name: event.name, opts: event.opts, fx: chainOf(event, chains), line };
    case 'sample':
      return {
        t,
        kind,
        name: event.name,
        player: event.player,
        opts: event.opts,
        fx: chainOf(event, chains),
        line,
      };
    case 'fx':
      return { t, kind, name: event.name, opts: event.opts, fx: chainOf(event, chains), line };
    case 'control':
      return { t, kind, name: event.name, of: event.of, opts: event.opts, line };
    case 'kill':
      if (event.cause === 'spent') return undefined;
      return { t, kind, name: event.name, of: event.of, line, ...(event.cause === 'budget' && { cause: event.cause }) };
    case 'midi':
      return { t, kind, name: event.name, args: event.args, line };
    case 'print':
      return { t, kind, text: event.text, line };
    case 'warning':
    case 'error': {
      const { column, code, fix } = event.diagnostic;
      return { t, kind, line, column, code, ...wordingOf(event.diagnostic), ...(fix && { fix }) };
    }
    default:
      return undefined;
  }
}

/** What happens in the first `seconds`, a stretch at a time, so that a long trace needs little memory. */
export function* trace({ seconds, room = false, ...options }: TraceOptions): Generator<TraceEvent[], void> {
  const chains: Chains = new Map();
  // Effects are noted as they are made, since `time_warp` can put a sound before its own effect.
  const onEvent = (event: RoomEvent): void => {
    if (event.kind === 'fx') chains.set(event.node, [...chainOf(event, chains), event.name]);
  };
  const performance = new Performance({ ...options, budgets: room, onEvent });
  for (let time = 0; time < seconds && !performance.finished;) {
    time = Math.min(seconds, Math.max(time, performance.nextTime) + STRETCH);
    const events = performance.advanceTo(time);
    const stretch: TraceEvent[] = [];
    for (const event of events) {
      const described = describe(event, chains);
      if (event.kind === 'kill' && event.cause === 'spent') chains.delete(event.node);
      if (!described) continue;
      if (room) described.part = event.part;
      stretch.push(described);
    }
    yield stretch;
  }
}
