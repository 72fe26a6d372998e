// A thread's local type, read off its graph. A loop's head becomes `μX` and the way back to it `X`; a fork becomes a
// choice, up to the step where its branches meet. The graph has loops unrolled, so passes that repeat are folded again.
import type { Thread } from '../cues/network.ts';
import type { Bounds } from '../model/graph.ts';
import { shown } from './words.ts';

export const LONGEST_TYPE = 400;
const DEEPEST_CHOICE = 4;

/** A sleep, or anything else as its text. */
type Token = string | Bounds;

export interface Notation {
  /** What a `cue` or a `sync` is written as. */
  message(at: number): string[];
  time: 'none' | 'plain' | 'seconds';
}

export const variableName = (index: number): string => 'XYZ'[index] ?? `X${index}`;

function text(tokens: readonly Token[], { time }: Notation): string {
  const merged: Token[] = [];
  for (const token of tokens) {
    const last = merged.at(-1);
    if (typeof token === 'string' || typeof last !== 'object') merged.push(token);
    else
      merged[merged.length - 1] = {
        min: last.min + token.min,
        max: last.max === null || token.max === null ? null : last.max + token.max,
      };
  }
  const lasting = ({ min, max }: Bounds): string => {
    if (time === 'plain') return 'time';
    return max === min ? `time(${shown(min)})` : `time(${shown(min)}..${max === null ? '' : shown(max)})`;
  };
  return merged.map((token) => (typeof token === 'string' ? token : lasting(token))).join('.');
}

/** The first step at which the branches of a fork that go on are together again. */
function meetingOf({ steps }: Thread, fork: number): number {
  const front = new Set(steps[fork]!.next);
  while (front.size > 1) {
    const first = Math.min(...front);
    front.delete(first);
    for (const next of steps[first]!.next) if (next > first) front.add(next);
  }
  return [...front][0] ?? steps.length;
}

/** Writes passes, the last few of which come round, with as few as stand for the same. */
function folded(passes: Token[][], notation: Notation): Token[] {
  const head = passes.findLastIndex(([first]) => typeof first === 'string' && first.startsWith('μ'));
  const mu = passes[head]?.[0];
  const variable = typeof mu === 'string' ? mu.slice(1) : undefined;
  if (variable === undefined || passes.at(-1)!.at(-1) !== variable) return passes.flat();
  const before = passes.slice(0, head);
  const cycle = passes.slice(head).map((pass) => pass.filter((token) => token !== mu && token !== variable));
  const textOf = (pass: Token[] | undefined): string | undefined => pass && text(pass, notation);
  const texts = cycle.map(textOf);
  cycle.length =
    texts.findIndex(
      (_, last) => texts.length % (last + 1) === 0 && texts.every((pass, index) => pass === texts[index % (last + 1)]),
    ) + 1;
  while (before.length > 0 && (before.at(-1)!.length === 0 || textOf(before.at(-1)) === textOf(cycle.at(-1)))) {
    if (before.pop()!.length > 0 || cycle.at(-1)!.length === 0) cycle.unshift(cycle.pop()!);
  }
  return [...before.flat(), mu!, ...cycle.flat(), variable];
}

/** In full, with every recursion and a closing `end`. */
export function localType(thread: Thread, notation: Notation): string {
  const { steps, shape } = thread;
  const heads = [...new Set(shape.cycles.map(([head]) => head))].sort((a, b) => a - b);
  let work = 0;

  /** The type from one step up to another, as one list of tokens for each pass of the main loop. */
  function follow(from: number, until: number, depth: number): Token[][] {
    const passes: Token[][] = [[]];
    for (let at = from; at < until;) {
      if (work++ > 8 * LONGEST_TYPE) return [...passes, ['…']];
      const step = steps[at]!;
      if (heads.includes(at)) passes.push([`μ${variableName(heads.indexOf(at))}`]);
      else if (step.kind === 'pass' && step.loop === shape.mainLoop) passes.push([]);
      const tokens = passes.at(-1)!;
      const [next = -1] = step.next;
      if (step.kind === 'opaque') tokens.push('unknown');
      else if (step.kind === 'sleep' && step.keyboard)
        tokens.push(...(notation.time === 'none' ? [] : [`${step.keyboard}:(keyboard)?`]));
      else if (step.kind === 'sleep' && step.max !== 0 && notation.time !== 'none') tokens.push(step);
      else if (step.kind === 'cue' || step.kind === 'sync') tokens.push(...notation.message(at));
      if (step.next.length > 1) {
        const meeting = Math.min(until, meetingOf(thread, at));
        work += (meeting - at) / 8;
        const branches = step.next.map((branch) =>
          depth < DEEPEST_CHOICE ? folded(follow(branch, meeting, depth + 1), notation) : ['…'],
        );
        const texts = [...new Set(branches.map((branch) => text(branch, notation) || 'skip'))];
        if (texts.length > 1) tokens.push(`(${texts.join(' ⊕ ')})`);
        else tokens.push(...branches[0]!);
        at = meeting;
      } else if (next > at) at = next;
      else {
        tokens.push(next < 0 ? 'end' : variableName(heads.indexOf(next)));
        break;
      }
    }
    return passes;
  }

  const type = text(folded(follow(0, steps.length, 0), notation), notation) || 'end';
  return type.length > LONGEST_TYPE ? `${type.slice(0, type.lastIndexOf('.', LONGEST_TYPE) + 1)}…` : type;
}

/** The report's notation, in which a type that goes round as a whole has no `μ`, and one that ends has no `end`. */
export function shortened(type: string): string {
  if (!type.includes('μ')) return type.replace(/\.end$/, '');
  const body = type.slice('μX.'.length);
  const goesRoundWhole =
    type.startsWith('μX.') && !body.includes('μ') && !/(^|[ (])X([ )]|$)/.test(body) && !/\bend\b/.test(body);
  return goesRoundWhole ? body.replace(/\.X(?=[ )]|$)/g, '') : type;
}
