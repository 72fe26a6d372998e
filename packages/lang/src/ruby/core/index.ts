import type { MethodTable } from '../model/native.ts';
import { arrayChanges } from './array-changes.ts';
import { arrayTables } from './arrays.ts';
import { combinationMethods } from './combinations.ts';
import { conversionFunctions } from './conversions.ts';
import { enumerableMethods } from './enumerable.ts';
import { enumeratorTables } from './enumerators.ts';
import { foldingMethods } from './folding.ts';
import { hashTables } from './hashes.ts';
import { integerTables } from './integers.ts';
import { kernelTables } from './kernel.ts';
import { mathTables, NUMBER_CONSTANTS } from './math.ts';
import { moduleTables } from './modules.ts';
import { numericTables } from './numerics.ts';
import { objectTables } from './objects.ts';
import { primeTables } from './primes.ts';
import { procTables } from './procs.ts';
import { randomTables } from './random.ts';
import { rangeTables } from './ranges.ts';
import { REGEXP_CONSTANTS, regexpTables } from './regexps.ts';
import { setTables } from './sets.ts';
import { sortingMethods } from './sorting.ts';
import { stringSearchMethods } from './string-search.ts';
import { stringTables } from './strings.ts';
import { structTables } from './structs.ts';
import { timeTables } from './time.ts';

export const CORE_TABLES: readonly MethodTable[] = [
  [objectTables, moduleTables, kernelTables, conversionFunctions, procTables, structTables],
  [numericTables, integerTables, mathTables, primeTables, randomTables, timeTables],
  [stringTables, stringSearchMethods, regexpTables],
  [enumerableMethods, foldingMethods, sortingMethods, enumeratorTables],
  [arrayTables, arrayChanges, combinationMethods, hashTables, rangeTables, setTables],
].flat(2);

export const CORE_CONSTANTS = [...NUMBER_CONSTANTS, ...REGEXP_CONSTANTS];
