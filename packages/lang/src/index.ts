export { EngineHost } from './live/engine-host.ts';
export { Replay } from './live/replay.ts';
export { warmUp } from './live/warm-up.ts';
export { RoomEngine, type EngineOptions } from './room/engine.ts';
export { measure } from './room/measure.ts';
export type { Sleep } from './room/room.ts';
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
export { TILE_EXAMPLES, type Example } from './sonic/tiles/examples.ts';
export { tilePictures, type TilePicture } from './room/tile-pictures.ts';
export { decodeProgram, programsIn, decodeText, type DecodedProgram } from './files.ts';
export { createParser, LONGEST_PROGRAM, type Parser } from './syntax/parser.ts';
export { Source } from './syntax/source.ts';
export type * as Syntax from './syntax/tree.ts';
export { childrenOf, walk } from './syntax/walk.ts';
export { checkProgram, type CheckedProgram } from './mistakes/check.ts';

// What static analysis builds on.
export { DeclaredNames } from './room/declared-names.ts';
export { Core, float, nearestName, RArray, RFloat, RHash, RObject, RRange, RRational, RString } from './ruby/index.ts';
export type { RClass, Value } from './ruby/index.ts';
export { Calculator } from './sonic/calculator.ts';
export { asWritten, cuePath, cueQueryOf, nameInPath } from './sonic/base/cue-paths.ts';
export { NoteList, Ring } from './sonic/values/ring.ts';

export { effectsOf, functionsThat, isBuiltInMethod, type FunctionEffect } from './sonic/index.ts';
export { literalName } from './syntax/literals.ts';
export { KEY_PATHS } from './room/keys.ts';
