// What the interpreter does with some parts, and every way in which an analysis of them disagrees.
import { RoomEngine } from '@tutti/lang';
import { checkRoom, parser } from './harness.ts';

const within = (t, span) => span && t >= span.min - 1e-6 && t <= (span.max ?? Infinity) + 1e-6;

/** Someone plays a key every 1.3 s, and a button now and then. */
const pressesFor = (seconds) =>
  Array.from({ length: Math.floor(seconds / 1.3) }, (_, n) =>
    [60 + (n % 5), ...(n % 3 ? [] : ['a'])].flatMap((key) => [
      { key, down: true, t: 0.37 + 1.3 * n },
      { key, down: false, t: 0.8 + 1.3 * n },
    ]),
  )
    .flat()
    .sort((a, b) => a.t - b.t);

/** Plays parts from 0. `stuck` are the threads that waited for a cue through all the second half. */
export function play(parts, seconds, syncRule = 'together') {
  const events = [];
  let now = 0;
  const engine = new RoomEngine({
    parser,
    syncRule,
    roomCues: syncRule !== 'ordered',
    offline: true,
    budgets: false,
    cueEvents: true,
    codeSetsTempo: true,
    now: () => now,
    emit: (event) => events.push(event),
  });
  const hearsKeys = Object.values(parts).some((source) => /live_tiles|note_on/.test(source));
  for (const [id, source] of Object.entries(parts)) {
    if (!engine.run(id, source).started) events.push({ kind: 'error', t: 0, part: id });
    if (hearsKeys) engine.press(id, pressesFor(seconds));
  }
  for (let next = engine.advance(); next !== undefined && next < seconds; next = engine.advance())
    now = Math.max(now, next);
  const lastDeeds = new Map(events.map(({ thread, t }) => [thread, t]));
  const threads = engine.status().flatMap(({ part, threads }) => threads.map((thread) => ({ ...thread, part })));
  const stuck = threads.filter(
    ({ id, waiting }) => waiting && !/keys|note_on/.test(waiting.cue) && !(lastDeeds.get(id) > seconds / 2),
  );
  return {
    events,
    stuck,
    parts,
    hasFinished: threads.length === 0,
    reached: engine.reached,
    seconds,
  };
}

/** The stuck threads that were never answered, or that stand in or behind a ring. */
export function deadlocked({ events, stuck }) {
  const wasAnswered = ({ part, waiting }) =>
    events.some((event) => event.kind === 'sync' && event.part === part && event.line === waiting.line);
  const hasAnswered = (sender, listener) =>
    events.some(
      ({ kind, thread, line, from }) =>
        kind === 'sync' && thread === listener.id && line === listener.waiting.line && from?.thread === sender.id,
    );
  let left = stuck;
  for (let round = 0; round < stuck.length; round++)
    left = left.filter(
      (listener) =>
        !wasAnswered(listener) || left.some((sender) => sender !== listener && hasAnswered(sender, listener)),
    );
  return left;
}

/** In a generated program each line begins with a print. In any other, an event only shows that its line has begun. */
function timeFaults({ lines, length, threads }, source, events, run, isGenerated) {
  const faults = [];
  const starts = new Map(lines.map(({ line, start }) => [line, start]));
  const firsts = new Map();
  for (const { kind, line, t } of events)
    if (!isGenerated || kind === 'print') firsts.set(line, Math.min(t, firsts.get(line) ?? Infinity));
  for (const [line, t] of firsts) {
    const start = starts.get(line);
    const mayGoBack = /time_warp|with_swing/.test(source.split('\n')[line - 1]);
    const isTrue = isGenerated ? within(t, start) : !start || mayGoBack || t >= start.min - 1e-6;
    if (!isTrue && t < run.seconds - 4) faults.push(`line ${line} at ${t}, not ${JSON.stringify(start)}`);
  }
  const last = events.reduce(
    (latest, { kind, t }) => (kind === 'synth' || kind === 'sample' ? Math.max(latest, t) : latest),
    0,
  );
  // A tile's notes may reach past its output mark, as a note's release does past the last sleep.
  if (!/tile/.test(source) && last > (length.max ?? Infinity) + 1e-6)
    faults.push(`sounds at ${last}, after ${length.max}`);
  if (run.hasFinished && length.min === null) faults.push('finishes, though it has no end');
  if (run.hasFinished && Math.max(last, run.reached, ...events.map(({ t }) => t)) < length.min - 1e-6)
    faults.push(`finishes before ${length.min}`);
  for (const { kind, name, line, period } of isGenerated ? threads : []) {
    const passes = events.filter((event) => event.kind === 'cue' && event.name === `:${name}`);
    const [before, after] = passes.slice(-2);
    if (
      kind === 'live_loop' &&
      after?.line === line &&
      before.line === line &&
      before.t > run.seconds / 2 &&
      !within(after.t - before.t, period)
    )
      faults.push(`loop ${line} takes ${after.t - before.t}, not ${JSON.stringify(period)}`);
  }
  return faults;
}

function faultsIn(room, run, isGenerated) {
  return room.parts.flatMap(({ id, analysis }) => {
    const { verdict, unknown, witnesses } = analysis;
    const events = run.events.filter(({ part, kind }) => part === id && kind !== 'kill' && kind !== 'warning');
    const faults = timeFaults(analysis, run.parts[id], events, run, isGenerated);
    if (verdict === 'error') faults.push('has no error');
    if (verdict === 'unknown' && !(unknown?.line > 0 && unknown.reason)) faults.push('is unknown for no reason');
    if (verdict === 'ok' && deadlocked(run).some(({ part }) => part === id)) faults.push('deadlocks');
    if (verdict === 'deadlock' && !run.stuck.some(({ part }) => part === id)) faults.push('does not deadlock');
    if (/deadlock/.test(verdict) && witnesses.length === 0) faults.push('has no witness');
    return faults.map((fault) => `${id}: ${fault}`);
  });
}

/** Gives the analysis, and its faults. There are none to find in a run with an error, of which it claims nothing. */
export function compare(parts, { syncRule = 'together', isGenerated = true, seconds = 32 } = {}) {
  const room = checkRoom(parts, { syncRule, roomCues: syncRule !== 'ordered' });
  for (const length of [seconds, 24 * seconds]) {
    const run = play(parts, length, syncRule);
    if (run.events.some(({ kind }) => kind === 'error'))
      return { room, faults: [], error: run.events.find(({ kind }) => kind === 'error') };
    const faults = faultsIn(room, run, isGenerated);
    // A short run can mistake a long wait for a deadlock, or end before one.
    if (faults.length === 0 || length > seconds) return { room, faults };
  }
}
