import { RHash } from '../hash.ts';
import { LIMITS } from '../limits.ts';
import { wordsIn } from '../numbers.ts';
import { RClass, type RObject, type Value } from '../object.ts';
import { RFloat, RInstance, RRational, RString } from '../values.ts';

/** Roughly what V8 needs, in bytes. The figures are fixed, so that the limit strikes alike everywhere. */
const SIZE = { reference: 8, float: 32, object: 96, table: 200, entry: 64, character: 2, class: 1000 };

/** Adds up everything that can be reached from `roots`, stopping early once it is past the limit. */
export function census(
  roots: Iterable<Value>,
  classContents: (cls: RClass) => readonly Value[],
): { bytes: number; visited: number } {
  const mark = {};
  const classes = new Set<RClass>();
  const waiting: RObject[] = [];
  let bytes = 0;
  let references = 0;
  let objects = 0;

  const reach = (value: Value): void => {
    if (typeof value === 'string') bytes += value.length > 12 ? SIZE.character * value.length : 0;
    else if (typeof value === 'bigint') bytes += SIZE.float + 8 * wordsIn(value);
    else if (typeof value !== 'object' || value === null) return;
    else if (value instanceof RFloat) bytes += SIZE.float;
    else if (value instanceof RClass) {
      // Classes are shared between parts, so they are not marked.
      if (!classes.has(value)) waiting.push(value);
      classes.add(value);
    } else if (value.mark !== mark) {
      value.mark = mark;
      waiting.push(value);
    }
  };

  for (const root of roots) reach(root);
  for (let object = waiting.pop(); object && bytes <= LIMITS.memory; object = waiting.pop()) {
    objects += 1;
    bytes += SIZE.object + object.extraBytes;
    if (object instanceof RString) bytes += SIZE.character * object.text.length;
    else if (object instanceof RRational) object.keyParts().forEach(reach);
    else if (object instanceof RClass) {
      bytes += SIZE.class;
      classContents(object).forEach(reach);
    } else {
      if (object instanceof RHash) bytes += SIZE.table + SIZE.entry * object.size + object.keyCharacters;
      else if (object instanceof RInstance) bytes += SIZE.table;
      const contents = object.contents();
      references += contents.length;
      bytes += SIZE.reference * contents.length;
      for (let n = 0; n < contents.length; n++) if (typeof contents[n] !== 'number') reach(contents[n]!);
    }
  }
  return { bytes, visited: 4 * objects + references / 2 };
}
