import { ROOM_COST_BUDGET } from '@tutti/instruments';
import { EffectNode, type PlayedNode } from './nodes.ts';

/** What one part may have sounding at once. */
export const PART_BUDGET = { voices: 128, effects: 48, cost: ROOM_COST_BUDGET / 2 };

/** A part as the budget sees it. */
export interface BudgetedPart {
  /** Its nodes that may be sounding, or are booked to. */
  readonly nodes: readonly PlayedNode[];
  cut(node: PlayedNode, time: number, reason: Shortage): void;
}

export type Shortage = 'voices' | 'effects' | 'part' | 'room';

function costAt({ nodes }: BudgetedPart, time: number): number {
  let cost = 0;
  for (const node of nodes) if (node.soundsAt(time)) cost += node.cost;
  return cost;
}

/** The least is lost by cutting what would have ended soonest. An effect that is still open ends last of all. */
function soonestToEnd(
  { nodes }: BudgetedPart,
  time: number,
  mayCut: (node: PlayedNode) => boolean,
): PlayedNode | undefined {
  let best: PlayedNode | undefined;
  for (const node of nodes) if (node.soundsAt(time) && mayCut(node) && (!best || node.end < best.end)) best = node;
  return best;
}

function shortage(
  own: BudgetedPart,
  all: readonly BudgetedPart[],
  time: number,
  cost: number,
  isEffect: boolean,
): [Shortage, BudgetedPart] | undefined {
  let alike = 0;
  for (const node of own.nodes) if (node.soundsAt(time) && node instanceof EffectNode === isEffect) alike += 1;
  const kind = isEffect ? 'effects' : 'voices';
  if (alike >= PART_BUDGET[kind]) return [kind, own];
  let heaviest = { part: own, cost: costAt(own, time) + cost };
  if (heaviest.cost > PART_BUDGET.cost) return ['part', own];
  let total = heaviest.cost;
  for (const part of all) {
    const used = part === own ? 0 : costAt(part, time);
    total += used;
    if (used > heaviest.cost) heaviest = { part, cost: used };
  }
  return total > ROOM_COST_BUDGET ? ['room', heaviest.part] : undefined;
}

/**
 * Cuts what it must for a new node to fit, or says why the node has to be left out. When the room is full the part
 * that uses most gives way, so no part loses anything while another has more.
 */
export function makeRoom(
  own: BudgetedPart,
  all: readonly BudgetedPart[],
  time: number,
  cost: number,
  isEffect: boolean,
): Shortage | undefined {
  for (;;) {
    const [reason, part] = shortage(own, all, time, cost, isEffect) ?? [];
    if (!reason || !part) return undefined;
    const helps = (node: PlayedNode): boolean =>
      reason === 'part' || reason === 'room' || node instanceof EffectNode === isEffect;
    // Swapping one of a part's new sounds for another would gain nothing.
    const isSpare = (node: PlayedNode): boolean =>
      node.start < time && (!(node instanceof EffectNode) || node.holders === 0);
    const victim = soonestToEnd(part, time, (node) => part !== own || (helps(node) && isSpare(node)));
    if (!victim) return reason;
    part.cut(victim, time, reason);
  }
}
