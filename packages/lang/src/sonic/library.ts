import { phrase } from '@tutti/words';
import { createLibrary, type Library } from '../ruby/index.ts';
import { tileFunctions } from './tiles/functions.ts';
import { tileTables } from './tiles/methods.ts';
import type { Entry } from './base/entry.ts';
import { assertFunctions, AssertionErrorClass } from './functions/asserts.ts';
import { cueFunctions } from './functions/cues.ts';
import { machineFunctions } from './functions/machine.ts';
import { midiFunctions } from './functions/midi.ts';
import { noteFunctions } from './functions/notes.ts';
import { programFunctions } from './functions/programs.ts';
import { randomFunctions } from './functions/random.ts';
import { ringFunctions } from './functions/rings.ts';
import { sampleFunctions } from './functions/samples.ts';
import { soundFunctions } from './functions/sounds.ts';
import { threadFunctions } from './functions/threads.ts';
import { timeFunctions } from './functions/time.ts';
import { nodeMethods } from './sound/control.ts';
import { SampleClass, sampleMethods } from './sound/sample-search.ts';
import { coreTables } from './methods/core-methods.ts';
import { lookupMethods } from './values/lookup.ts';
import { MapClass, mapMethods } from './values/map.ts';
import { NodeClass } from './values/node.ts';
import { NoteClass, noteClassMethods, noteInfoMethods } from './methods/note-info.ts';
import { ringTables } from './methods/ring-methods.ts';
import { RampClass, RingClass, VectorClass } from './values/ring.ts';
import { CueEventClass, cueEventMethods } from './values/cue-event.ts';
import { VersionClass, versionMethods } from './values/version.ts';
import { ScaleClass, scaleTable } from './base/theory.ts';

/** Every function, under the heading that help lists it by. */
export const GROUPS: Readonly<Record<string, readonly Entry[]>> = {
  [phrase('Synths and effects')]: soundFunctions,
  [phrase('Samples')]: sampleFunctions,
  [phrase('Time')]: timeFunctions,
  [phrase('Loops and threads')]: threadFunctions,
  [phrase('Cues')]: cueFunctions,
  [phrase('Notes and chords')]: noteFunctions,
  [phrase('Rings and ticks')]: ringFunctions,
  [phrase('Tiles')]: tileFunctions,
  [phrase('Chance')]: randomFunctions,
  [phrase('Functions and the log')]: programFunctions((name) => reserved.has(name)),
  MIDI: midiFunctions,
  [phrase('Checks')]: assertFunctions,
  [phrase('Ignored and refused')]: machineFunctions,
};

const entries = Object.values(GROUPS).flat();
const reserved: ReadonlySet<string> = new Set(entries.filter(({ added }) => !added).map(({ name }) => name));

export const library: Library = createLibrary({
  functions: entries,
  tables: [
    ...ringTables,
    ...coreTables,
    ...tileTables,
    mapMethods,
    nodeMethods,
    noteInfoMethods,
    sampleMethods,
    lookupMethods,
    noteClassMethods,
    cueEventMethods,
    versionMethods,
  ],
  classes: [
    VectorClass,
    RingClass,
    RampClass,
    MapClass,
    NodeClass,
    NoteClass,
    SampleClass,
    AssertionErrorClass,
    CueEventClass,
    VersionClass,
    ScaleClass,
  ],
  constants: [[ScaleClass, 'SCALE', scaleTable]],
});
