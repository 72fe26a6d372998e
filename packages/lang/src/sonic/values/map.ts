import {
  Core,
  equal,
  inspect,
  MethodSend,
  methods,
  RArray,
  RClass,
  RHash,
  RObject,
  type Call,
  type Value,
} from '../../ruby/index.ts';
import { Ring } from './ring.ts';

export const MapClass = new RClass('SonicPi::Core::SPMap', Core.Object);

/** A hash that never changes: what `map` makes, and what a hash becomes in `set` and `cue`. */
export class RMap extends RObject {
  constructor(readonly hash: RHash) {
    super();
    hash.frozen = true;
  }
  get cls(): RClass {
    return MapClass;
  }
  override contents(): Value[] {
    return [this.hash];
  }
}

export const copyOfHash = (call: Call, hash: RHash): RHash =>
  RHash.from(
    Array.from(hash.entries(), ({ key, value }) => [key, value] as const),
    call,
  );

/** On one line, or as the log shows it: a pair a line, with the values lined up. */
export function describeMap(call: Call, { hash }: RMap, layout: 'line' | 'log'): string {
  const pairs = Array.from(hash.entries(), ({ key, value }) => ({
    label: typeof key === 'string' ? `${key}:` : inspect(call, key),
    arrow: typeof key === 'string' ? '' : ' =>',
    value: inspect(call, value),
  }));
  if (pairs.length === 0) return '(map)';
  const width =
    layout === 'log'
      ? pairs.reduce((widest, { label, arrow }) => Math.max(widest, label.length + (arrow ? 0 : 1)), 0)
      : 0;
  call.spend(pairs.length * width);
  const lines = pairs.map(({ label, arrow, value }) => `${label.padEnd(width)}${arrow} ${value}`);
  return `(map ${lines.join(layout === 'log' ? ',\n       ' : ', ')})`;
}

const delegate = (call: Call, { hash }: RMap, args: Value[]): MethodSend =>
  new MethodSend(
    hash,
    call.name,
    args.map((arg) => (arg instanceof RMap ? arg.hash : arg)),
    call.block,
  );

export const mapMethods = methods<RMap>(MapClass, {
  '[] any? assoc dig each each_key each_pair each_value empty? fetch fetch_values flatten has_key? has_value? include? key key? length size to_a < <= > >= (0..)':
    (call, self, ...args) => delegate(call, self, args),
  *'compact filter invert merge reject select slice (0..)'(call, self, ...args) {
    const result = yield delegate(call, self, args);
    return result instanceof RHash ? new RMap(result) : result;
  },
  *'keys values rassoc (0..1)'(call, self, ...args) {
    const result = yield delegate(call, self, args);
    return result instanceof RArray ? new Ring(result.items, 'vector') : result;
  },
  'to_h to_hash': (call, self) => copyOfHash(call, self.hash),
  'map (0..0)': (call, self) => (call.block ? delegate(call, self, []) : self.hash),
  '== eql?': (call, self, other) => other instanceof RMap && equal(call, self.hash, other.hash),
  'inspect to_s': (call, self) => call.string(describeMap(call, self, 'line')),
});
