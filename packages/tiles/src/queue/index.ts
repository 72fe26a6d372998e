export {
  apply,
  factorProduct,
  factorSum,
  fromLeft,
  fromRight,
  left,
  outside,
  pair,
  right,
  toLeft,
  toRight,
} from './combine.ts';
export { atoms, bundles, delayToTail, equal, gap, isEmpty, tail } from './head.ts';
export { empty, fromAtoms, frozen, isSettled, merge, mergeAll, shift } from './list.ts';
export { drop, filter, flatMap, map, mapDurations, stretch, take } from './transform.ts';
