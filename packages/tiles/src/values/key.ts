/** An object that equals another with the same key. Other objects equal only themselves. */
export interface Keyed {
  readonly key: string;
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

/** Equal for equal values, so that bundles can be sets. */
export function keyOf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) {
    return `${typeof value} ${String(value)}`;
  }
  if ('key' in value && typeof value.key === 'string') return `key ${JSON.stringify(value.key)}`;
  if (!numbers.has(value)) numbers.set(value, ++lastNumber);
  return `#${numbers.get(value)}`;
}
