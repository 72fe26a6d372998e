export interface Figure {
  label: string;
  value: number;
}

const rounded = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** Prints Tutti's figure, its peer's from the same run, and the first divided by the second. */
export function report(title: string, unit: string, ours: Figure, peer: Figure, goal?: string): void {
  const width = Math.max(ours.label.length, peer.label.length, 'ratio'.length);
  console.log(title);
  for (const { label, value } of [ours, peer]) console.log(`  ${label.padEnd(width)}  ${rounded(value)} ${unit}`);
  console.log(`  ${'ratio'.padEnd(width)}  ${rounded(ours.value / peer.value)}${goal ? ` (goal: ${goal})` : ''}`);
}

/** The value that a share of `values` does not exceed. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? NaN;
}
