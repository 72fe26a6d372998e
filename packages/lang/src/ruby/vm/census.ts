import { RHash } from '../model/hash.ts';
import { LIMITS } from '../model/limits.ts';
import { wordsIn } from '../model/numbers.ts';
import { RClass, type RObject, type Value } from '../model/object.ts';
import { RFloat, RInstance, RRational, RString } from '../model/values.ts';

/** Roughly what V8 needs, in bytes. The figures are fixed, so that the limit strikes alike everywhere. */
const SIZE = { reference: 8, float: 32, object: 96, table: 200, entry: 64, character: 2, class: 1000 };

/** One count. Its work is in small methods, because V8 compiles them anew for each new kind of object that they meet. */
class Tally {
  bytes = 0;
  visited = 0;
  readonly waiting: RObject[] = [];
  private readonly mark = {};
  /** Classes are shared between parts, so they are not marked. */
  private readonly classes = new Set<RClass>();

  constructor(private readonly classContents: (cls: RClass) => readonly Value[]) {}

  reach(values: readonly Value[]): void {
    for (let n = 0; n < values.length; n++) {
      const value = values[n]!;
      if (typeof value === 'number' || typeof value === 'boolean' || value === null) continue;
      if (typeof value === 'string') this.bytes += value.length > 12 ? SIZE.character * value.length : 0;
      else if (typeof value === 'bigint') this.bytes += SIZE.float + 8 * wordsIn(value);
      else if (value instanceof RFloat) this.bytes += SIZE.float;
      else if (value instanceof RClass) {
        if (!this.classes.has(value)) this.waiting.push(value);
        this.classes.add(value);
      } else if (value !== undefined && value.mark !== this.mark) {
        value.mark = this.mark;
        if (value instanceof RString) {
          this.visited += 4;
          this.bytes += SIZE.object + SIZE.character * value.text.length;
        } else this.waiting.push(value);
      }
    }
  }

  /** Counts an object itself, and gives what it keeps alive. */
  open(object: RObject): readonly Value[] {
    this.visited += 4;
    this.bytes += SIZE.object + object.extraBytes;
    if (object instanceof RRational) return object.keyParts();
    if (object instanceof RClass) {
      this.bytes += SIZE.class;
      return this.classContents(object);
    }
    if (object instanceof RHash) this.bytes += SIZE.table + SIZE.entry * object.size + object.keyCharacters;
    else if (object instanceof RInstance) this.bytes += SIZE.table;
    const contents = object.contents();
    this.visited += contents.length >> 1;
    this.bytes += SIZE.reference * contents.length;
    return contents;
  }
}

/** Adds up everything that can be reached from `roots`, stopping early once it is past the limit. */
export function census(
  roots: Iterable<Value>,
  classContents: (cls: RClass) => readonly Value[],
): { bytes: number; visited: number } {
  const tally = new Tally(classContents);
  tally.reach([...roots]);
  while (tally.waiting.length > 0 && tally.bytes <= LIMITS.memory) tally.reach(tally.open(tally.waiting.pop()!));
  return tally;
}
