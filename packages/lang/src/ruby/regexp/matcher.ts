// A backtracking matcher that counts its steps. JavaScript's own cannot be stopped once it has started.
//
// `assemble` turns a pattern into a flat list of steps, with counted repeats written out. `search` runs them from each
// start in turn. At a choice it takes the first way and puts the other on a trail, along with the old value of each
// capture that it changes. When a step fails, the trail is unwound to the latest choice. Only look-arounds and atomic
// groups recurse, so a long text cannot overflow the stack.
import { msg } from '@tutti/words';
import { limitError, LIMITS, type Meter } from '../model/limits.ts';
import { isWordCharacter, patternError, type Anchor, type CharacterTest, type PatternNode } from './pattern.ts';

export type MatchStep =
  | { op: 'character'; test: CharacterTest; cost: number }
  | { op: 'anchor'; anchor: Anchor }
  /** Goes on at `first`, and comes back to `second` if that fails. */
  | { op: 'split'; first: number; second: number }
  | { op: 'jump'; to: number }
  | { op: 'save'; slot: number }
  /** Leaves a loop whose pass matched nothing. */
  | { op: 'progress'; slot: number; exit: number }
  /** Matches the steps that follow on their own, then goes on at `next`. */
  | { op: 'inner'; mode: 'ahead' | 'behind' | 'atomic'; negated: boolean; next: number }
  | { op: 'backreference'; group: number; ignoreCase: boolean }
  | { op: 'match' };

/** Slots 2n and 2n + 1 hold the ends of group n; later ones are for loops. */
export interface Automaton {
  steps: MatchStep[];
  slots: number;
}

const MOST_STEPS = 30_000;
const LONGEST_LOOKBEHIND = 64;

export function assemble(
  root: PatternNode,
  groupCount: number,
  groupNumber: (group: number | string) => number,
): Automaton {
  const steps: MatchStep[] = [];
  let slots = 2 * groupCount + 2;
  let work = 0;
  const add = <S extends MatchStep>(step: S): S => {
    steps.push(step);
    return step;
  };

  function repeat({ body, least, most, lazy }: Extract<PatternNode, { kind: 'repeat' }>): void {
    for (let n = 0; n < least; n++) emit(body);
    const splits: [Extract<MatchStep, { op: 'split' }>, number][] = [];
    const optionally = (): void => void splits.push([add({ op: 'split', first: 0, second: 0 }), steps.length]);
    if (most === Infinity) {
      const top = steps.length;
      optionally();
      const slot = body.kind === 'character' ? -1 : add({ op: 'save', slot: slots++ }).slot;
      emit(body);
      if (slot >= 0) add({ op: 'progress', slot, exit: steps.length + 2 });
      add({ op: 'jump', to: top });
    } else {
      for (let n = least; n < most; n++) {
        optionally();
        emit(body);
      }
    }
    for (const [split, into] of splits)
      [split.first, split.second] = lazy ? [steps.length, into] : [into, steps.length];
  }

  function emit(part: PatternNode): void {
    if (++work > MOST_STEPS)
      throw patternError(msg('This pattern repeats too much (the limit is 30,000 parts when written out).'));
    switch (part.kind) {
      case 'character':
        return void add({ op: 'character', test: part.test, cost: part.cost });
      case 'anchor':
        return void add({ op: 'anchor', anchor: part.anchor });
      case 'backreference':
        return void add({ op: 'backreference', group: groupNumber(part.group), ignoreCase: part.ignoreCase });
      case 'sequence':
        return part.parts.forEach(emit);
      case 'repeat':
        return repeat(part);
      case 'choice': {
        const exits = part.parts.slice(0, -1).map((option) => {
          const split = add({ op: 'split', first: steps.length + 1, second: 0 });
          emit(option);
          split.second = steps.length + 1;
          return add({ op: 'jump', to: 0 });
        });
        emit(part.parts.at(-1)!);
        return exits.forEach((exit) => (exit.to = steps.length));
      }
      case 'group':
        if (part.number) add({ op: 'save', slot: 2 * part.number });
        emit(part.body);
        return void (part.number && add({ op: 'save', slot: 2 * part.number + 1 }));
      default: {
        const direction = part.kind === 'look' && part.behind ? 'behind' : 'ahead';
        const mode = part.kind === 'atomic' ? 'atomic' : direction;
        const inner = add({ op: 'inner', mode, negated: part.kind === 'look' && part.negated, next: 0 });
        emit(part.body);
        add({ op: 'match' });
        inner.next = steps.length;
      }
    }
  }

  emit(root);
  add({ op: 'match' });
  return { steps, slots };
}

function holds(anchor: Anchor, text: string, at: number, origin: number): boolean {
  if (anchor === '^') return at === 0 || (text[at - 1] === '\n' && at < text.length);
  if (anchor === '$') return at === text.length || text[at] === '\n';
  if (anchor === 'A' || anchor === 'G') return at === (anchor === 'A' ? 0 : origin);
  if (anchor === 'z' || anchor === 'Z')
    return at === text.length || (anchor === 'Z' && at === text.length - 1 && text[at] === '\n');
  const isWord = (index: number): boolean =>
    index >= 0 && index < text.length && isWordCharacter(text.charCodeAt(index));
  return (isWord(at - 1) !== isWord(at)) === (anchor === 'b');
}

/** The slots of the first match that starts from `origin` to `latest`. A slot that was not reached holds -1. */
export function search(
  { steps, slots: count }: Automaton,
  text: string,
  origin: number,
  latest: number,
  meter: Meter,
): number[] | undefined {
  let slots = new Array<number>(count).fill(-1);
  let used = 8 + count;

  /** Where a match from `at` ends, or -1. */
  function run(step: number, at: number, mustEndAt = -1): number {
    // Pairs of a step and a position to go back to, or of a slot's complement and its old value.
    const trail: number[] = [];
    for (;;) {
      if (++used > LIMITS.matching) throw limitError('matching');
      const current = steps[step++]!;
      switch (current.op) {
        case 'character': {
          const point = text.codePointAt(at);
          used += current.cost - (point! < 128 ? 1 : -4);
          if (point === undefined || !current.test(point)) break;
          at += point > 0xffff ? 2 : 1;
          continue;
        }
        case 'anchor':
          if (holds(current.anchor, text, at, origin)) continue;
          break;
        case 'split':
          trail.push(current.second, at);
          step = current.first;
          continue;
        case 'jump':
          step = current.to;
          continue;
        case 'save':
          trail.push(~current.slot, slots[current.slot]!);
          slots[current.slot] = at;
          continue;
        case 'progress':
          if (slots[current.slot] === at) step = current.exit;
          continue;
        case 'backreference': {
          const end = slots[2 * current.group + 1]!;
          const earlier = text.slice(slots[2 * current.group], end);
          const here = text.slice(at, at + earlier.length);
          used += 2 + (earlier.length >> 2);
          if (end < 0 || !(here === earlier || (current.ignoreCase && here.toLowerCase() === earlier.toLowerCase())))
            break;
          at += here.length;
          continue;
        }
        case 'inner': {
          const before = slots.slice();
          used += 4 + count;
          let end = current.mode === 'behind' ? -1 : run(step, at);
          for (
            let from = at;
            current.mode === 'behind' && end < 0 && from >= Math.max(0, at - LONGEST_LOOKBEHIND);
            from--
          )
            end = run(step, from, at);
          if (current.negated) slots = before;
          if (end >= 0 === current.negated) break;
          before.forEach((old, slot) => old !== slots[slot] && trail.push(~slot, old));
          if (current.mode === 'atomic') at = end;
          step = current.next;
          continue;
        }
        case 'match':
          if (mustEndAt < 0 || at === mustEndAt) return at;
      }
      for (;;) {
        if (!trail.length) return -1;
        at = trail.pop()!;
        step = trail.pop()!;
        if (step >= 0) break;
        slots[~step] = at;
      }
    }
  }

  let found: number[] | undefined;
  for (let start = origin; start <= latest && !found; start += text.codePointAt(start)! > 0xffff ? 2 : 1) {
    const end = run(0, start);
    if (end >= 0) found = [start, end, ...slots.slice(2)];
  }
  meter.spend(3 * used);
  return found;
}
