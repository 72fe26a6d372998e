// Loops. Each pass is read with the values that the one before left, so counters and ticks stay exact.
//
// Before a pass, the variables are compared with those at the start of earlier passes. Only variables that were read
// count, and a counter only by the remainder that was used of it. If they match, the graph gets an edge back to that
// pass, and the loop is done. If too many passes go by, the values that keep changing widen to ranges, which soon
// match.
import type { Value } from '@tutti/lang';
import type { TextRange } from '@tutti/protocol';
import { msg, sentences, wordingOf, type Message } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import { bounds } from '../model/graph.ts';
import type { Cell, Store } from './memory.ts';
import type { Path } from './path.ts';
import type { Reader } from './reader.ts';
import { Exits } from './scope.ts';
import { addSleep, aside, beatLengthOf } from './time.ts';
import { between, oneOf, same, UNKNOWN, Vague, widened } from './values.ts';

export interface OpenLoop {
  /** Where it is written. */
  at: TextRange;
  /** What to call it if a pass that takes no time is an error. */
  mustRest?: () => Message;
  /** Whether it is a loop in the pupil's eyes, whose passes have a period. */
  hasPasses: boolean;
  /** It is likely to end by itself, and is worth following for longer. */
  isCounted?: boolean;
  exits: Exits | undefined;
  pass: () => void;
}

interface LoopHead {
  step: number;
  store: Store;
  /** The memory's count, and how many threads and jumps there were. */
  now: number;
  strands: number;
  jumps: number;
  wasIdle: boolean;
}

const valueIn = (store: Store, cell: Cell): Value => (store.has(cell) ? store.get(cell)! : cell.initial);

/** The cells that were there at a head and hold something else now. */
function changesSince(head: LoopHead, store: Store): Cell[] {
  const changed: Cell[] = [];
  for (const [cell, value] of store)
    if (cell.wroteAt > head.now && cell.bornAt <= head.now && !same(value, valueIn(head.store, cell)))
      changed.push(cell);
  return changed;
}

/** Whether the passes since a head could go another way the next time round because of this cell. */
function matters(cell: Cell, head: LoopHead, store: Store): boolean {
  if (cell.readAt <= head.now) return false;
  const [before, after] = [valueIn(head.store, cell), valueIn(store, cell)];
  const areCounts = typeof before === 'number' && typeof after === 'number' && cell.modulus < Infinity;
  return !areCounts || (after - before) % cell.modulus !== 0;
}

function close(reader: Reader, loop: OpenLoop, head: LoopHead): void {
  const { path, memory, strand } = reader;
  const changed = changesSince(head, path.store);
  // A cell that is made from its own last value goes on changing. Any other only gets the same values again.
  const counting = changed.filter(({ touchedAt }) => touchedAt > head.now);
  const drifting = [...counting, ...counting.flatMap(({ copies = [] }) => [...copies])];
  for (const cell of drifting) memory.note(cell, strand, UNKNOWN);
  for (const exit of reader.jumps.slice(head.jumps)) leaveLater(exit);

  /** A way out of these passes may be taken on any time round. */
  function leaveLater(exit: Path): void {
    for (const cell of changed) exit.store.set(cell, oneOf([valueIn(exit.store, cell), valueIn(path.store, cell)]));
    for (const cell of drifting) exit.store.set(cell, UNKNOWN);
    exit.clock = { ...exit.clock, openSleeps: path.clock.openSleeps + exit.clock.openSleeps + 1 };
  }

  const children = reader.strands.slice(head.strands);
  for (const child of children) child.repeats = true;
  // What this pass wrote before it started a thread, the next pass writes while that thread runs.
  for (const [cell, value] of children.length > 0 ? path.store : [])
    if (cell.wroteAt > head.now && cell.bornAt <= head.now) memory.note(cell, strand, value);
  reader.yieldTurn();
  path.loopTo(head.step, reader.line);
}

/** Reads a loop that only a jump can end. */
export function openLoop(reader: Reader, loop: OpenLoop): void {
  const { reading, memory, line, passStart } = reader;
  const { doubtful } = reader.path;
  const budget = reading.evaluations + BUDGET.loopEvaluations;
  const [fewest, most] = BUDGET.passes;
  let patience = Math.min(most, Math.max(loop.isCounted ? 8 * fewest : fewest, reader.facts.threshold + 2));
  let heads: LoopHead[] = [];
  let canIdle = false;
  let goesRound = false;
  let restedOnce = false;
  let mayStop = false;
  reader.zeroSleepLine = undefined;
  reader.openLoops += 1;
  reader.path.pinned = undefined;
  const [firstJump, blindSteps] = [reader.jumps.length, reader.blindSteps];
  let { narrowings } = reader;

  for (let count = 0; !reader.path.isDead; count++) {
    if (reader.isExhausted) {
      reader.giveUp();
      reader.jump(loop.exits, UNKNOWN);
      break;
    }
    const { store } = reader.path;
    const last = heads.at(-1);
    reading.evaluations += (store.size + heads.length) / 8;
    const wasIdle = loop.mustRest !== undefined || reader.path.rested < 0;
    if (last) {
      const changes = changesSince(last, store).filter((cell) => matters(cell, last, store));
      const isSame = (head: LoopHead): boolean =>
        head.wasIdle === wasIdle &&
        !changes.some((cell) => matters(cell, head, store) && !same(valueIn(head.store, cell), store.get(cell))) &&
        !changesSince(head, store).some((cell) => matters(cell, head, store));
      let twin = heads.findLast(isSame);
      for (const { modulus } of changes) if (modulus <= most) patience = Math.max(patience, modulus + 2);
      if (reader.narrowings > narrowings && patience > 0) patience = Math.min(most, Math.max(patience, count + fewest));
      narrowings = reader.narrowings;
      // Once it is unsure how many passes there are, or what they change, more of them would tell little.
      const isUnsure = reader.path.doubtful && (loop.exits?.taken.length ?? 0) > 0;
      const isVague = isUnsure || (count > 1 && changes.some((cell) => store.get(cell) instanceof Vague));
      if (!twin && (count >= patience || isVague || reading.evaluations > budget)) {
        for (const cell of changesSince(last, store)) {
          const before = valueIn(last.store, cell);
          // A count that has only grown is never again as low as it was.
          const start = count <= patience && !(before instanceof Vague) ? store.get(cell)! : before;
          reader.write(cell, start === before ? widened(before, store.get(cell)!) : onwards(before, start));
        }
        patience = 0;
        heads = [last];
        twin = last.wasIdle === wasIdle && changesSince(last, store).length === 0 ? last : undefined;
      }
      if (twin) {
        goesRound = true;
        close(reader, loop, twin);
        break;
      }
    }
    reader.line = line;
    const start = loop.hasPasses
      ? ({ kind: 'pass', loop: loop.at.from, beatLength: beatLengthOf(reader) } as const)
      : ({ kind: 'join' } as const);
    reader.path.gather(start, line, wasIdle ? 'idle' : 'rested');
    const { path } = reader;
    path.pinned = undefined;
    path.hasRaised = false;
    heads.push({
      step: path.graph.steps.length - 1,
      store: new Map(path.store),
      now: memory.now,
      strands: reader.strands.length,
      jumps: reader.jumps.length,
      wasIdle,
    });
    if (loop.hasPasses) reader.passStart = { start: path.clock };
    const { stops } = reader;
    loop.pass();
    mayStop ||= reader.stops > stops;
    reader.line = line;
    if (loop.mustRest !== undefined && reader.path.idle >= 0) {
      reader.yieldTurn();
      reader.path.endIdle(line);
      canIdle = true;
    }
    restedOnce ||= !reader.path.isDead;
  }
  reader.passStart = passStart;
  reader.openLoops -= 1;
  const hasExit = reader.jumps.length > firstJump || reader.blindSteps > blindSteps;
  if (goesRound && !hasExit) reader.endlessLoops += 1;
  const spins = goesRound && loop.hasPasses && loop.mustRest === undefined && heads.at(-1)!.wasIdle && !hasExit;
  if (canIdle || spins) {
    const isSure = !doubtful && !hasExit && (spins || (!goesRound && !mayStop));
    reportIdleLoop(reader, loop, isSure, !restedOnce || spins);
  }
}

/** The values that lie beyond `now`, seen from `before`. */
function onwards(before: Value, now: Value): Value {
  if (typeof before !== 'number' || typeof now !== 'number') return widened(before, now);
  return now > before ? between(now, Infinity, 'integer') : between(-Infinity, now, 'integer');
}

function reportIdleLoop(reader: Reader, { at, mustRest }: OpenLoop, isSure: boolean, always: boolean): void {
  const { source } = reader.reading;
  const first = source.lineRange(source.lineAt(at.from));
  const last = source.lineRange(source.lineAt(at.to - 1));
  const indent = /^(\s*)end\b/.exec(source.slice(last))?.[1];
  const insert = `${indent}  sleep 1\n`;
  let fix = indent !== undefined && last.from > first.from ? { from: last.from, to: last.from, insert } : undefined;
  const loop = mustRest?.() ?? msg('This loop');
  let words = always
    ? msg('{loop} has no sleep or sync, so it would never let time pass. Put a sleep in it.', { loop })
    : msg(
        '{loop} can go round without a sleep or a sync, and then it stops. Make sure that every way through it sleeps.',
        { loop },
      );
  const { zeroSleepLine } = reader;
  if (always && zeroSleepLine !== undefined) {
    const cause = reader.reading.mistakes.find(({ code, line }) => code === 'whole-division' && line === zeroSleepLine);
    words = sentences(
      msg('{loop} would never let time pass, because the sleep on line {line} comes to 0.', {
        loop,
        line: zeroSleepLine,
      }),
      cause ? wordingOf(cause) : msg('Make it longer.'),
    );
    fix = cause?.fix;
  }
  reader.report(
    'no-time-loop',
    isSure ? 'error' : 'warning',
    { from: at.from, to: Math.min(at.to, first.to) },
    words,
    fix,
  );
}

/** Reads from `least` to `most` passes that are not followed one by one. */
export function repeatVaguely(reader: Reader, at: TextRange, least: number, most: number, pass: () => void): void {
  if (reader.path.isDead || most <= 0) return;
  const leave = (exits: Exits): Value => reader.branch(false, [() => reader.jump(exits, null), () => null]);
  const inFull = (): void => {
    const exits = new Exits(reader);
    const { doubtful } = reader.path;
    if (least === 0) leave(exits);
    const passOrLeave = (): void => {
      pass();
      leave(exits);
    };
    openLoop(reader, { at, hasPasses: false, exits, pass: passOrLeave });
    reader.land(exits, null);
    reader.path.doubtful = doubtful;
  };
  if (!isQuiet(reader, at)) return inFull();

  // Passes that only sleep and sound add up to one long sleep. They are read as an aside, for the times of their lines.
  const each = { min: Infinity, max: 0, minBeats: Infinity, maxBeats: 0 };
  const timedPass = (): void => {
    const before = reader.path.clock;
    pass();
    const after: Path['clock'] = reader.path.clock;
    const open = after.openSleeps > before.openSleeps ? Infinity : 0;
    each.min = Math.min(each.min, after.min - before.min);
    each.max = Math.max(each.max, after.max - before.max + open);
    each.minBeats = Math.min(each.minBeats, after.minBeats - before.minBeats);
    each.maxBeats = Math.max(each.maxBeats, after.maxBeats - before.maxBeats + open);
  };
  if (reader.facts.timed.has(at)) reader.yieldTurn();
  aside(
    reader,
    () => undefined,
    () => {
      const exits = new Exits(reader);
      leave(exits);
      const passOrLeave = (): void => {
        timedPass();
        leave(exits);
      };
      openLoop(reader, { at, hasPasses: false, exits, pass: passOrLeave });
      reader.land(exits, null);
    },
  );
  if (each.min === Infinity || (each.min === 0 && each.max === 0)) return;
  const beats = bounds(least * each.minBeats, most * each.maxBeats || 0);
  addSleep(reader, { kind: 'sleep', ...bounds(least * each.min, most * each.max || 0), beats, grain: null });
}

/** Whether code surely neither signals nor jumps, to judge by its text. */
function isQuiet(reader: Reader, at: TextRange): boolean {
  return reader.facts.quiet.has(at) && !reader.rescuer;
}

/** Reads `count` passes, one by one while the budget lasts. `pass` gets no index when it stands for many. */
export function repeat(reader: Reader, at: TextRange, count: number, pass: (index?: number) => void): void {
  const { reading, line, passStart } = reader;
  const budget = reading.evaluations + BUDGET.loopEvaluations;
  const followed = count > BUDGET.repeats && isQuiet(reader, at) ? BUDGET.repeats / 8 : BUDGET.repeats;
  const one = (index?: number): void => {
    reader.passStart = passStart
      ? { start: passStart.start, isRepeating: passStart.isRepeating || index !== 0 }
      : { start: reader.path.clock };
    pass(index);
    reader.line = line;
  };
  let index = 0;
  for (; index < Math.min(count, followed) && !reader.path.isDead; index++) {
    if (reading.evaluations > budget || reader.isExhausted) break;
    one(index);
  }
  repeatVaguely(reader, at, count - index, count - index, one);
  reader.passStart = passStart;
}
