export { EngineHost } from './live/engine-host.ts';
export { warmUp } from './live/warm-up.ts';
export { RoomEngine, type EngineOptions } from './room/engine.ts';
export { perform, Performance, type PerformanceOptions } from './room/performance.ts';
export { trace, type TraceEvent, type TraceOptions } from './room/trace.ts';
export {
  chordNames,
  FUNCTIONS,
  fxNames,
  sampleNames,
  scaleNames,
  synthNames,
  type FunctionHelp,
} from './sonic/index.ts';
export { tilePictures, type TilePicture } from './tiles/pictures.ts';
export { decodeProgram, type DecodedProgram } from './files.ts';
export { createParser, LONGEST_PROGRAM, type Parser } from './syntax/parser.ts';
export { Source } from './syntax/source.ts';
export type * as Syntax from './syntax/tree.ts';
export { childrenOf, walk } from './syntax/walk.ts';
export { checkProgram, type CheckedProgram } from './mistakes/check.ts';
