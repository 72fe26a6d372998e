import { ROOM_COST_BUDGET, type Budget } from '@tutti/instruments';
import { EffectNode, type PlayedNode } from './nodes.ts';

/** A part as the budget sees it. */
export interface BudgetedPart {
  /** Its nodes that may be sounding, or are booked to. */
  readonly nodes: readonly PlayedNode[];
  /** Ends a node before its time, and tells its author. */
  cut(node: PlayedNode, time: number, reason: Shortage): void;
  /** Ends an effect that has nothing left to give. Nobody can hear that, so nobody is told. */
  retire(effect: EffectNode, time: number): void;
}

/** What a room's parts have on their lists, together. No more than this can sound at any time. */
export interface Booked {
  cost: number;
  nodes: number;
}

/** Most rooms are far from full, and this tells so without a look at any node. */
export const surelyFits = (booked: Booked, cost: number, budget: Budget): boolean =>
  booked.cost + cost < ROOM_COST_BUDGET - 1 && booked.nodes < budget.nodes;

/** Whether one part fills the budget by itself, or several do together. */
export type Shortage = 'part' | 'room';

/** A node that is about to start. */
export interface Newcomer {
  part: BudgetedPart;
  time: number;
  cost: number;
}

interface Use {
  part: BudgetedPart;
  cost: number;
  nodes: number;
}

function useOf(part: BudgetedPart, newcomer: Newcomer): Use {
  const use = part === newcomer.part ? { part, cost: newcomer.cost, nodes: 1 } : { part, cost: 0, nodes: 0 };
  for (const node of part.nodes) {
    if (!node.soundsAt(newcomer.time)) continue;
    use.cost += node.cost;
    use.nodes += 1;
  }
  return use;
}

/** The part that uses most of whatever has run out. With equal shares it is the newcomer's. */
function findShortage(
  parts: readonly BudgetedPart[],
  newcomer: Newcomer,
  budget: Budget,
): { reason: Shortage; part: BudgetedPart } | undefined {
  const own = useOf(newcomer.part, newcomer);
  const uses = parts.map((part) => (part === newcomer.part ? own : useOf(part, newcomer)));
  for (const measure of ['cost', 'nodes'] as const) {
    const most = measure === 'cost' ? ROOM_COST_BUDGET : budget.nodes;
    let total = 0;
    let heaviest = own;
    for (const use of uses) {
      total += use[measure];
      if (use[measure] > heaviest[measure]) heaviest = use;
    }
    if (total > most) return { reason: heaviest[measure] === total ? 'part' : 'room', part: heaviest.part };
  }
  return undefined;
}

/** Ends one effect, of any part, that has fallen silent. Returns whether there was one. */
function retireSilentEffect(parts: readonly BudgetedPart[], time: number): boolean {
  for (const part of parts) {
    // Parts take turns, so one may still be behind `time`. An effect without holders can get no more sound from it.
    const effect = part.nodes.find(
      (node): node is EffectNode =>
        node instanceof EffectNode && node.holders === 0 && node.silentFrom <= time && node.soundsAt(time),
    );
    if (!effect) continue;
    part.retire(effect, time);
    return true;
  }
  return false;
}

/** A voice at level 0 is least missed, and then whatever would have ended soonest. An open effect ends last of all. */
const isLessMissed = (node: PlayedNode, other: PlayedNode): boolean =>
  node.isMute === other.isMute ? node.end < other.end : node.isMute;

function leastMissed(part: BudgetedPart, newcomer: Newcomer): PlayedNode | undefined {
  const { time } = newcomer;
  // Swapping one of a part's new sounds for another would gain nothing.
  const isSpare = (node: PlayedNode): boolean =>
    node.isMute || (node.start < time && (!(node instanceof EffectNode) || node.holders === 0));
  let best: PlayedNode | undefined;
  for (const node of part.nodes) {
    if (!node.soundsAt(time) || (part === newcomer.part && !isSpare(node))) continue;
    if (!best || isLessMissed(node, best)) best = node;
  }
  return best;
}

/**
 * Cuts what it must for a new node to fit, or says why the node has to be left out. A part may fill whatever the others
 * leave free. When the budget is full the part that uses most gives way, so no part loses anything while another has more.
 */
export function makeRoom(parts: readonly BudgetedPart[], newcomer: Newcomer, budget: Budget): Shortage | undefined {
  for (;;) {
    const shortage = findShortage(parts, newcomer, budget);
    if (!shortage) return undefined;
    if (retireSilentEffect(parts, newcomer.time)) continue;
    const victim = leastMissed(shortage.part, newcomer);
    if (!victim) return shortage.reason;
    shortage.part.cut(victim, newcomer.time, shortage.reason);
  }
}
