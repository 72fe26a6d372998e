// The global type of a part: every order in which its cues can pass.
//
// An exploration of all its talking threads is an automaton whose edges carry cues. Leaving out time and silent edges,
// the subset construction makes it deterministic, and states with the same future are merged. What is left is written
// out as a tree: a state with several edges is a choice, and a way back to an enclosing state is a recursion.
import type { CueFate, Exploration } from '../cues/explore.ts';
import { LONGEST_TYPE, variableName } from './local-types.ts';

/** For each state, where each message leads. State 0 is the first. */
type Automaton = Map<string, number>[];

const END = 'end';
const MOST_STATES = 200;

/** An edge without a message is silent. */
type LooseAutomaton = { message?: string; to: number }[][];

function messagesIn({ ways, cuesOf }: Exploration, write: (fate: CueFate) => string | undefined): LooseAutomaton {
  const states: LooseAutomaton = ways.map(() => []);
  ways.forEach((edges, state) => {
    for (const edge of edges ?? []) {
      let from = state;
      for (const message of cuesOf.get(edge)!.flatMap((fate) => write(fate) ?? [])) {
        states[from]!.push({ message, to: states.length });
        from = states.push([]) - 1;
      }
      states[from]!.push({ to: edge.to });
    }
  });
  const talks = states.map((edges) => edges.some(({ message }) => message));
  for (let changed = true; changed;) {
    changed = false;
    for (let state = states.length - 1; state >= 0; state--)
      if (!talks[state] && states[state]!.some(({ to }) => talks[to])) changed = talks[state] = true;
  }
  return [...states.map((edges, state) => (talks[state] ? edges : [{ message: END, to: states.length }])), []];
}

function determinised(loose: LooseAutomaton): Automaton | undefined {
  const sets: number[][] = [];
  const numbers = new Map<string, number>();
  const numberOf = (states: Iterable<number>): number => {
    const reached = new Set(states);
    for (const state of reached) for (const { message, to } of loose[state]!) if (!message) reached.add(to);
    const set = [...reached].filter((state) => loose[state]!.some(({ message }) => message)).sort((a, b) => a - b);
    if (!numbers.has(set.join())) numbers.set(set.join(), sets.push(set) - 1);
    return numbers.get(set.join())!;
  };
  numberOf([0]);
  const automaton: Automaton = [];
  for (const set of sets) {
    if (sets.length > MOST_STATES) return undefined;
    const targets = new Map<string, number[]>();
    for (const state of set)
      for (const { message, to } of loose[state]!)
        if (message) targets.set(message, [...(targets.get(message) ?? []), to]);
    automaton.push(new Map([...targets.keys()].sort().map((message) => [message, numberOf(targets.get(message)!)])));
  }
  return automaton;
}

/** For each state, the first one that has the same future. */
function likeStates(automaton: Automaton): number[] {
  let like = automaton.map(() => 0);
  for (let count = 1; ;) {
    const firsts = new Map<string, number>();
    const before = like;
    like = automaton.map((edges, state) => {
      let future = '';
      for (const [message, to] of edges) future += `${message} ${before[to]} `;
      if (!firsts.has(future)) firsts.set(future, state);
      return firsts.get(future)!;
    });
    if (firsts.size === count) return like;
    count = firsts.size;
  }
}

/** `write` gives a cue's message, or undefined to leave it out. Undefined if the type is too long. */
export function globalType(exploration: Exploration, write: (fate: CueFate) => string | undefined): string | undefined {
  const automaton = determinised(messagesIn(exploration, write));
  if (!automaton) return undefined;
  const like = likeStates(automaton);
  const enclosing = new Set<number>();
  const returnedTo = new Set<number>();
  let length = 0;
  const written = (state: number): string => {
    if (enclosing.has(state)) {
      returnedTo.add(state);
      return `\0${state}\0`;
    }
    if (length > LONGEST_TYPE) return '…';
    enclosing.add(state);
    const branches = [...automaton[state]!].map(([message, to]) => {
      length += message.length + 1;
      return message === END ? END : `${message}.${written(like[to]!)}`;
    });
    enclosing.delete(state);
    const body = branches.length > 1 ? `(${branches.join(' ⊕ ')})` : branches[0]!;
    return returnedTo.delete(state) ? `μ\0${state}\0.${body}` : body;
  };
  const pieces = written(0).split('\0');
  const variables = [...new Set(pieces.filter((_, index) => index % 2))];
  return length > LONGEST_TYPE
    ? undefined
    : pieces.map((piece, index) => (index % 2 ? variableName(variables.indexOf(piece)) : piece)).join('');
}
