import { msg } from '@tutti/words';
import {
  argumentError,
  Core,
  isNumeric,
  kindOf,
  limitError,
  LIMITS,
  RArray,
  RHash,
  RString,
  type Call,
  type Value,
} from '../../ruby/index.ts';
import { RTile } from './tile.ts';
import { RMap } from './map.ts';
import { SoundNode } from './node.ts';
import { Ring } from './ring.ts';

/** A copy that no thread can change, for `set` and `cue` to hand to others. */
export function frozenCopy(call: Call, value: Value, depth = 0): Value {
  if (typeof value !== 'object' || value === null || isNumeric(value)) return value;
  if (value instanceof SoundNode || value.cls === Core.Time) return value;
  if (value instanceof RTile && !value.isLive) return value;
  if (depth > LIMITS.nesting) throw limitError('nesting');
  const copy = (item: Value): Value => frozenCopy(call, item, depth + 1);
  call.spend(20);
  if (value instanceof RString) return Object.assign(call.string(value.text), { frozen: true });
  if (value instanceof RArray) return Object.assign(call.array(value.items.map(copy)), { frozen: true });
  if (value instanceof Ring) return new Ring(call.array(value.items.map(copy)).items, value.kind, value.title);
  const hash = value instanceof RMap ? value.hash : value;
  if (hash instanceof RHash) {
    return new RMap(
      RHash.from(
        Array.from(hash.entries(), (entry) => [copy(entry.key), copy(entry.value)] as const),
        call,
      ),
    );
  }
  throw argumentError(
    msg('{name} can pass on numbers, :names, text, lists, rings and hashes, but not {kind}.', {
      name: call.name,
      kind: kindOf(value),
    }),
  );
}
