// Joins the outlines of a room: which cues can answer which `sync`.
import { asWritten, cueQueryOf, nameInPath } from '@tutti/lang';
import type { SyncRule } from '@tutti/protocol';
import { Fraction } from '@tutti/time';
import { phrase } from '@tutti/words';
import { BUDGET } from '../model/budget.ts';
import type { Outline, Step, Sync, ThreadGraph, SharedVariable } from '../model/graph.ts';
import type { AnalysisOptions } from '../model/results.ts';
import { retimed, retimedSteps, roomStretch } from './retime.ts';
import { shapeOf, type Shape } from './shape.ts';

export interface RoomPart {
  id: string;
  /** Its author's name, for `part: "Ana"`. */
  name?: string;
  outline: Outline;
  /** It began on some earlier bar line. Otherwise it starts now, together with the others that do. */
  playing?: boolean;
}

export interface Part extends RoomPart {
  rule: SyncRule;
  threads: Thread[];
  /** By path. */
  channels: Map<string, Channel>;
  /** The shared variables that the exploration can follow, by key. */
  variables: Map<string, Variable>;
  /** It may send cues whose names are not known. */
  isWild: boolean;
  /** What is left of its budget. */
  moves: number;
}

export interface Variable extends SharedVariable {
  writers: Set<Thread>;
}

/** One path of one part. */
export interface Channel {
  path: string;
  /** As code writes it. */
  label: string;
  part: Part;
  senders: Set<Thread>;
}

export interface Thread {
  id: number;
  part: Part;
  graph: ThreadGraph;
  steps: Step[];
  shape: Shape;
  parent: Thread | undefined;
  /** The steps of its parent that start it. */
  spawnedAt: number[];
  /** Those of its name, itself included. Only one of them runs at a time. */
  namesakes: Thread[];
  waits: Wait[];
  /** By step. */
  waitAt: Map<number, Wait>;
  channelAt: Map<number, Channel>;
  /** The variables that its branches depend on. */
  reads: Set<Variable>;
}

/** One `sync` in the text, in one thread. An unrolled loop has it at many steps. */
export interface Wait {
  id: number;
  thread: Thread;
  sync: Sync & Step;
  steps: number[];
  label: string;
  channels: Set<Channel>;
  senders: Set<Thread>;
  /** Cues that are not in `channels` might answer it. */
  isOpen: boolean;
  /** Several parts send it, and which one it follows depends on their past. */
  hasRivals: boolean;
}

export interface Network {
  parts: Part[];
  /** The room's own `:beat` and `:bar`. */
  room: Part;
  waits: Wait[];
}

function pulse(name: string, beats: number, bpm: number): ThreadGraph {
  const seconds = Fraction.from(beats).times(Fraction.of(60).over(Fraction.from(bpm)));
  const length = { min: seconds.value, max: seconds.value, beats: { min: beats, max: beats } };
  const steps: Step[] = [
    { kind: 'join', line: 0, next: [1] },
    { kind: 'pass', loop: 0, beatLength: 60 / bpm, line: 0, next: [2] },
    { kind: 'cue', path: `/cue/${name}`, line: 0, next: [3] },
    { kind: 'sleep', ...length, grain: Number(seconds.denominator), line: 0, next: [1] },
  ];
  return { kind: 'helper', name, from: 0, line: 0, lastLine: 0, parent: null, steps };
}

function labelOf({ text, isSymbol }: Sync): string {
  if (text === null) return phrase('a cue');
  return isSymbol ? asWritten(text) : `"${text}"`;
}

class NetworkBuilder {
  readonly waits: Wait[] = [];
  private threadCount = 0;

  constructor(private readonly options: AnalysisOptions) {}

  part(given: RoomPart, graphs: readonly ThreadGraph[]): Part {
    const rule = given.outline.rule ?? this.options.syncRule ?? 'together';
    const variables = new Map(
      given.outline.shared?.map((shared) => [shared.key, { ...shared, writers: new Set<Thread>() }]),
    );
    const part: Part = {
      ...given,
      rule,
      threads: [],
      channels: new Map(),
      variables,
      isWild: false,
      moves: BUDGET.moves,
    };
    const byName = new Map<string, Thread[]>();
    for (const graph of graphs) {
      const key = `${graph.kind} ${graph.name}`;
      const namesakes = (graph.name !== null && graph.steps.length > 0 && byName.get(key)) || [];
      if (graph.steps.length > 0) byName.set(key, namesakes);
      const thread: Thread = {
        id: this.threadCount++,
        part,
        graph,
        steps: graph.steps,
        shape: shapeOf(graph.steps),
        parent: graph.parent === null ? undefined : part.threads[graph.parent],
        spawnedAt: [],
        namesakes,
        waits: [],
        waitAt: new Map(),
        channelAt: new Map(),
        reads: new Set(),
      };
      namesakes.push(thread);
      part.threads.push(thread);
    }
    for (const thread of part.threads) this.index(thread);
    return part;
  }

  private index(thread: Thread): void {
    const { part } = thread;
    const sites = new Map<string, Wait>();
    thread.steps.forEach((step, at) => {
      if (step.kind === 'spawn') part.threads[step.thread]!.spawnedAt.push(at);
      else if (step.kind === 'write') part.variables.get(step.key)?.writers.add(thread);
      else if (step.kind === 'fork' && part.variables.has(step.reads!))
        thread.reads.add(part.variables.get(step.reads!)!);
      else if (step.kind === 'opaque' || (step.kind === 'cue' && step.path === null)) part.isWild = true;
      else if (step.kind === 'cue') {
        const path = step.path!;
        let channel = part.channels.get(path);
        if (!channel)
          part.channels.set(path, (channel = { path, label: asWritten(nameInPath(path)), part, senders: new Set() }));
        channel.senders.add(thread);
        thread.channelAt.set(at, channel);
      } else if (step.kind === 'sync') {
        const key = `${step.from} ${step.isSymbol} ${step.part} ${step.text}`;
        let wait = sites.get(key);
        if (!wait) {
          const label = labelOf(step);
          const links = { channels: new Set<Channel>(), senders: new Set<Thread>(), isOpen: false, hasRivals: false };
          sites.set(key, (wait = { id: this.waits.length, thread, sync: step, steps: [], label, ...links }));
          this.waits.push(wait);
          thread.waits.push(wait);
        }
        wait.steps.push(at);
        thread.waitAt.set(at, wait);
      }
    });
  }
}

/** When a thread comes to one of some steps, if only fixed sleeps lie before that. */
function fixedTimeOf(thread: Thread, isGoal: (at: number) => boolean): number | undefined {
  let time = thread.parent ? fixedTimeOf(thread.parent, (at) => thread.spawnedAt.includes(at)) : 0;
  for (let at = 0; time !== undefined && !isGoal(at); at = thread.steps[at]!.next[0]!) {
    const step = thread.steps[at];
    if (step?.next.length !== 1 || step.next[0]! <= at || /sync|opaque|busy/.test(step.kind)) return undefined;
    if (step.kind === 'sleep') time = step.min === step.max ? time + step.min : undefined;
  }
  return time;
}

/** Of several parts that send a name, the one that is sure to begin first and never to stop. */
function leaderAmong(parts: readonly Part[], channelsOf: (part: Part) => Channel[]): Part[] | undefined {
  let leader: { thread: Thread; time: number } | undefined;
  for (const part of parts) {
    const channels = channelsOf(part);
    if (part.isWild || (part.playing && channels.length > 0)) return undefined;
    for (const thread of new Set(channels.flatMap(({ senders }) => [...senders]))) {
      const time = fixedTimeOf(thread, (at) => channels.includes(thread.channelAt.get(at)!));
      if (time === undefined || (thread.part === leader?.thread.part && thread !== leader.thread)) return undefined;
      if (!leader || time < leader.time - 1e-9) leader = { thread, time };
    }
  }
  return leader && !leader.thread.shape.canEnd && !leader.thread.graph.redefined ? [leader.thread.part] : undefined;
}

/** A plain name means the part's own if its code can send one, else the room's, else a classmate's. */
function connect(wait: Wait, { parts, room }: Network, roomCues: boolean): void {
  const { sync, thread } = wait;
  const own = thread.part;
  if (sync.text === null) {
    wait.isOpen = true;
    return;
  }
  const { name, pattern } = cueQueryOf(sync.text, sync.isSymbol);
  const channelsOf = ({ channels }: Part): Channel[] =>
    pattern.names?.flatMap((path) => channels.get(path) ?? []) ??
    [...channels.values()].filter(({ path }) => ((own.moves -= 8) < 0 ? !(wait.isOpen = true) : pattern.matches(path)));
  let heard: Part[];
  if (sync.part !== undefined) {
    const wanted = sync.part.trim().toLowerCase();
    const named =
      parts.find(({ id }) => id === sync.part) ?? parts.find((part) => (part.name ?? part.id).toLowerCase() === wanted);
    heard = named ? [named] : [];
  } else if (name === undefined || own.outline.ownNames.includes(name)) heard = [own];
  else if ((name === 'beat' || name === 'bar') && roomCues) {
    wait.channels.add(room.channels.get(`/cue/${name}`)!);
    wait.isOpen = own.isWild;
    heard = [];
  } else heard = parts;
  if (heard === parts) heard = leaderAmong(parts, channelsOf) ?? parts;
  let sending = 0;
  for (const part of heard) {
    const channels = channelsOf(part);
    for (const channel of channels) wait.channels.add(channel);
    sending += Number(channels.length > 0);
    wait.isOpen ||= part.isWild;
  }
  wait.hasRivals = sending > 1;
  for (const { senders } of wait.channels) for (const sender of senders) wait.senders.add(sender);
}

export function networkOf(given: readonly RoomPart[], options: AnalysisOptions): Network {
  const { bpm = 60, barLength = 4, roomCues = true } = options;
  const builder = new NetworkBuilder(options);
  const nothing = { text: '', rule: null, threads: [], lines: [], ownNames: [], diagnostics: [] };
  const outline = { ...nothing, listens: false, isComplete: true };
  const stretch = roomStretch(
    given.map((part) => part.outline),
    options,
  );
  const pulses = [pulse('beat', 1, bpm), pulse('bar', barLength, bpm)];
  if (stretch) for (const graph of pulses) graph.steps = retimedSteps(graph.steps, stretch);
  const room = builder.part({ id: 'room', outline }, pulses);
  const parts = given
    .map((part) => (stretch ? { ...part, outline: retimed(part.outline, stretch) } : part))
    .map((part) => builder.part(part, part.outline.threads));
  const network = { parts, room, waits: builder.waits };
  for (const wait of network.waits) connect(wait, network, roomCues);
  return network;
}

/** The threads that can bear on these: their senders, starters and perhaps writers, and theirs in turn. */
export function coneOf(threads: readonly Thread[], withWriters = false): Thread[] {
  const cone = new Set(threads);
  const heard = new Set<Channel>();
  for (const { parent, namesakes, waits, reads } of cone) {
    if (withWriters) for (const { writers } of reads) for (const writer of writers) cone.add(writer);
    if (parent) cone.add(parent);
    for (const namesake of namesakes) cone.add(namesake);
    for (const { channels } of waits) {
      for (const channel of channels) {
        if (!heard.has(channel)) for (const sender of channel.senders) cone.add(sender);
        heard.add(channel);
      }
    }
  }
  return [...cone].sort((a, b) => a.id - b.id);
}

export function descendsFrom(thread: Thread | undefined, ancestor: Thread): boolean {
  for (; thread; thread = thread.parent) if (thread.parent === ancestor) return true;
  return false;
}

/** The listed thread that a helper works for, or the main one. */
export function leaderOf(thread: Thread): Thread {
  const { kind } = thread.graph;
  return (kind === 'helper' || kind === 'aside') && thread.parent ? leaderOf(thread.parent) : thread;
}

/** Whether no other thread of its name can have been started before it. */
export const isFirstOfItsName = (thread: Thread): boolean =>
  thread.namesakes[0] === thread && thread.namesakes.every(({ parent }) => parent === thread.parent);
