export { marksFor, type Check, type Marks } from './check.ts';
export { HEARD_SECONDS, type Facts, type Heard, type ProgramFacts } from './facts.ts';
export { countLines } from './lines.ts';
export {
  builtInSamplesOnly,
  leastSounds,
  lengthOf,
  mostLines,
  mostPupils,
  noLongerThan,
  noShorterThan,
  plays,
} from './piece-checks.ts';
export { factsOfPiece, type Evidence } from './piece-facts.ts';
export { factsOfProgram, type MarkingOptions } from './program-facts.ts';
export { checksOfTask, SCALES } from './task-checks.ts';
export { lengthInWords } from './words.ts';
