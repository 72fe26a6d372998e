/** Numbers from 0 to below `n`, the same for the same seed. */
export function dice(seed: number): (n: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * n);
  };
}

/** A piece such as a pupil writes. All share one key, four drums and three lengths of sleep, so they are much alike. */
export function composed(seed: number): string {
  const roll = dice(seed);
  const pick = <Item>(items: Item[]): Item => items[roll(items.length)]!;
  const steps = (count: number, sound: () => string): string =>
    Array.from({ length: count }, () => `  ${sound()}\n  sleep ${pick([0.25, 0.5, 1])}\n`).join('');
  const note = (): string => `play ${pick([60, 62, 64, 65, 67, 69, 71, 72])}`;
  const drum = (): string => `sample :${pick(['bd_haus', 'sn_dub', 'drum_cymbal_closed', 'bd_tek'])}`;
  return [
    `live_loop :drums do\n${steps(4 + roll(4), drum)}end\n`,
    `live_loop :tune do\n  use_synth :${pick(['pluck', 'saw', 'beep'])}\n${steps(12 + roll(12), note)}end\n`,
    `live_loop :low do\n${steps(4 + roll(4), note)}end\n`,
  ].join('\n');
}
