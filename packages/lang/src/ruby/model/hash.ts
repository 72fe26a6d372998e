import { Core } from './classes.ts';
import { limitError, LIMITS, type Meter } from './limits.ts';
import { RObject, type RClass, type Value } from './object.ts';
import type { RProc } from './proc.ts';
import { RArray, RFloat, RString } from './values.ts';

export interface Entry {
  readonly key: Value;
  value: Value;
}

/** Starts every spelled-out key, so that none can equal a Symbol. */
const SPELLED = '\0';

/** A quick way to spell the commonest compound key, a few Integers. */
function spellNumbers(items: readonly Value[]): string | undefined {
  let spelled = '(';
  for (let n = 0; n < items.length; n++) {
    const item = items[n];
    if (typeof item !== 'number') return undefined;
    spelled += n === 0 ? item : `,${item}`;
  }
  return `${spelled})`;
}

/** Keeps the order of insertion, as Ruby's does. Pass a meter whenever the key came from a program. */
export class RHash extends RObject {
  private readonly table = new Map<unknown, Entry>();
  /** Numbers the objects that are compared by identity inside this hash's compound keys. */
  private identities: Map<RObject, number> | undefined;
  defaultValue: Value = null;
  defaultProc: RProc | undefined;

  static from(pairs: Iterable<readonly [Value, Value]>, meter?: Meter): RHash {
    const hash = new RHash();
    for (const [key, value] of pairs) hash.set(key, value, meter);
    return hash;
  }

  get cls(): RClass {
    return Core.Hash;
  }

  get size(): number {
    return this.table.size;
  }

  get(key: Value, meter?: Meter): Value | undefined {
    return this.table.get(this.slot(key, meter))?.value;
  }

  has(key: Value, meter?: Meter): boolean {
    return this.table.has(this.slot(key, meter));
  }

  set(key: Value, value: Value, meter?: Meter): void {
    const slot = this.slot(key, meter);
    const entry = this.table.get(slot);
    if (entry) {
      entry.value = value;
      return;
    }
    if (this.table.size >= LIMITS.items) throw limitError('items');
    meter?.spend(32);
    if (key instanceof RString && !key.frozen) {
      key = new RString(key.text);
      key.frozen = true;
    }
    this.table.set(slot, { key, value });
  }

  delete(key: Value, meter?: Meter): Value | undefined {
    const slot = this.slot(key, meter);
    const value = this.table.get(slot)?.value;
    this.table.delete(slot);
    return value;
  }

  clear(): void {
    this.table.clear();
    this.identities = undefined;
  }

  entries(): IterableIterator<Entry> {
    return this.table.values();
  }

  /** Characters held by spelled-out keys, for the memory limit. */
  get keyCharacters(): number {
    let total = 0;
    for (const slot of this.table.keys()) if (typeof slot === 'string') total += slot.length;
    return total;
  }

  override contents(): Value[] {
    const values: Value[] = [this.defaultValue, this.defaultProc ?? null];
    for (const { key, value } of this.table.values()) values.push(key, value);
    for (const object of this.identities?.keys() ?? []) values.push(object);
    return values;
  }

  private slot(key: Value, meter: Meter | undefined): unknown {
    if (typeof key === 'string') {
      if (key.length > 64) meter?.spend(key.length >> 2);
      return key.charCodeAt(0) === 0 ? SPELLED + key : key;
    }
    meter?.spend(3);
    if (typeof key === 'bigint') meter?.spend(500);
    if (typeof key !== 'object' || key === null) return key;
    if (key instanceof RString) {
      meter?.spend(16 + key.text.length);
      return `${SPELLED}"${key.text}`;
    }
    if (!(key instanceof RFloat || key instanceof RHash || key.keyParts())) return key;
    const spelled = this.spell(key, 0);
    meter?.spend(16 + 8 * spelled.length);
    return SPELLED + spelled;
  }

  private spell(value: Value, depth: number): string {
    if (typeof value === 'string') return `:${value.length}:${value}`;
    if (typeof value !== 'object' || value === null)
      return typeof value === 'bigint' ? value.toString(16) + 'n' : `${value}`;
    if (value instanceof RString) return `'${value.text.length}:${value.text}`;
    if (value instanceof RFloat) return `${value.value}f`;
    if (depth > LIMITS.nesting) throw limitError('nesting');
    if (value instanceof RArray && value.items.length < 16 && value.cls === Core.Array) {
      const spelled = spellNumbers(value.items);
      if (spelled !== undefined) return spelled;
    }
    let length = 0;
    const spellPart = (part: Value): string => {
      const spelled = this.spell(part, depth + 1);
      if ((length += spelled.length + 1) > LIMITS.characters) throw limitError('characters');
      return spelled;
    };
    if (value instanceof RHash) {
      const pairs = Array.from(value.entries(), (entry) => `${spellPart(entry.key)}=${spellPart(entry.value)}`);
      return `{${pairs.sort().join()}}`;
    }
    const parts = value.keyParts();
    if (parts) return `${value.cls === Core.Array ? '' : value.cls.name}(${parts.map(spellPart).join()})`;
    this.identities ??= new Map();
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return `#${this.identities.get(value)}`;
  }
}
