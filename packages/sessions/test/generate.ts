// Seeded programs. Every line starts by printing, so that a run tells when each was reached.

export function dice(seed) {
  let state = Math.imul(seed + 1, 2654435761) >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)).flat();
  return { below, pick, some };
}

export const printing = (lines) =>
  `${lines.map((line) => (/^(end|else|when|elsif|rescue|ensure|in )/.test(line) ? line : `puts 0; ${line}`)).join('\n')}\n`;

/** Programs that use all that time depends on, and no `sync`. */
export function timedProgram(seed) {
  const { below, pick, some } = dice(seed);
  const fixed = () => pick(['1', '0.5', '0.25', '2', '1.0/3', '0.75', '1.5']);
  const length = () =>
    pick([
      fixed,
      fixed,
      fixed,
      () => `[${fixed()}, ${fixed()}].choose`,
      () => pick(['rrand(0.5, 1)', 'dice(3) * 0.25', 'rrand_i(1, 4) / 2.0', 'rrand(0.5, 2, step: 0.25)', '0.5 + rand']),
      () =>
        `(ring ${fixed()}, ${fixed()}, ${fixed()}).${pick(['tick', 'look', 'tick(:b)', 'shuffle.first', 'reverse[n]'])}`,
      () => pick(['x', 'x * 2', 'get(:gap)', 'list[0]', 'list.last', 'list.sum', '(n % 3 + 1) * 0.5', 'rt(0.5)']),
      () => pick(['sample_duration(:bd_haus)', '(ramp 1, 0.5, 0.25).tick(:r)', '(n.even? ? 1 : 0.5)', 'half(1)']),
    ])();
  const condition = () =>
    pick([
      'one_in(2)',
      'one_in(3)',
      'n < 3',
      'n % 2 == 0',
      'x > 0.5',
      'spread(3, 8).tick(:s)',
      'look > 2',
      'rand < 0.5',
      'one_in(2) && n > 1',
      'factor?(tick, 4)',
    ]);
  let names = 0;
  const simple = (canCall) =>
    pick([
      () => `sleep(${length()})`,
      () => `sleep(${length()})`,
      () => `sleep(${length()})`,
      () => `x = ${pick([fixed(), `[${fixed()}, ${fixed()}].choose`, 'rrand(0.25, 1)'])}`,
      () => pick(['n += 1', 'n = n + 2', 'tick', 'tick_reset', 'tick_set 2', `set :gap, ${fixed()}`]),
      () => pick([`list[0] = ${fixed()}`, 'list.rotate!', 'list = list.reverse', 'list.shuffle!']),
      () => pick(['use_bpm 120', 'use_bpm 90', 'use_bpm [60, 120].choose', 'play 60']),
      () => `play_pattern_timed [60, 62, 64], [${fixed()}, ${fixed()}]`,
      () => (canCall ? `hold ${pick([fixed(), 'x', `${fixed()}, 2`])}` : 'play 62'),
      () => pick([`play_tile tile(60, ${fixed()}) + co(tile(62, ${fixed()}))`, `play_tile 2 * tile(60, x) - 0.25`]),
    ])();
  const block = (depth, place) => some(1, 3, () => statement(depth, place));
  function statement(depth, place) {
    if (depth === 0 || below(5) < 3) return simple(place.canCall);
    const inner = (changes = {}) => block(depth - 1, { ...place, canBreak: false, ...changes });
    const same = () => block(depth - 1, place);
    return pick([
      () => [`if ${condition()}`, ...same(), 'end'],
      () => [`if ${condition()}`, ...same(), 'else', ...same(), 'end'],
      () => ['case dice(3)', 'when 1', ...same(), 'when 2', ...same(), 'end'],
      () => [`${pick(['2', '3', 'dice(3)', 'rand_i(2)'])}.times do`, ...inner({ canBreak: true }), 'end'],
      () => [`[${fixed()}, ${fixed()}].each do |t|`, 'sleep t', ...inner({ canBreak: true }), 'end'],
      () => [
        `${pick(['density 2', 'with_bpm 240', 'with_bpm_mul 2', 'with_fx :level, reps: 2'])} do`,
        ...inner(),
        'end',
      ],
      () => [`i${++names} = 0`, `while i${names} < 3`, `i${names} += 1`, ...inner({ canBreak: true }), 'end'],
      () => ['loop do', `sleep ${fixed()}`, ...inner(), 'break if one_in(2)', 'end'],
      () =>
        place.canBreak ? `${pick(['break', 'next'])} if ${condition()}` : `stop if ${pick(['n > 5', 'one_in(8)'])}`,
      () => [pick(['in_thread do', 'in_thread delay: 0.5 do', 'at [0.5, 1] do', 'time_warp 0 do']), ...inner(), 'end'],
    ])();
  }
  const place = { canCall: true, canBreak: false };
  const loop = () => [`live_loop :l${++names} do`, ...block(seed % 4 ? 1 : 2, place), `sleep ${fixed()}`, 'end'];
  return printing([
    `use_random_seed ${below(1000)}; n = 0; x = 1; list = [0.5, 1]; set :gap, 1; define(:half) { |t| t / 2.0 }`,
    'define :hold do |t, count = 1|',
    'count.times { sleep t }',
    ...block(1, { canCall: false, canBreak: false }),
    'end',
    ...some(1, 4, () => (below(4) === 0 ? loop() : statement(seed % 8 ? 2 : 3, place))),
    'play 72',
  ]);
}

/** Threads that cue and sync. With `byChance`, some of them make random choices. */
export function cuedProgram(seed, byChance) {
  const { below, pick, some } = dice(seed);
  const count = 2 + below(3);
  const kinds = Array.from({ length: count }, () => pick(['live', 'live', 'loop', 'loop', 'loop', 'counted']));
  const loops = kinds.flatMap((kind, index) => (kind === 'live' ? [`t${index}`] : []));
  const sleep = () => `sleep ${pick(['1', '1', '0.5', '0.5', '2', '1.5', '0.25', '1.0/3'])}`;
  const cue = () => `cue :${pick(['a', 'b'])}`;
  const heard = (self) => pick(['a', 'b', 'a', 'b', 'beat', ...loops.filter((name) => name !== self)]);
  const random = () =>
    pick([
      () => `${cue()} if one_in(2)`,
      () => 'sleep [0.5, 1].choose',
      () => 'sleep rrand(0.5, 1.5)',
      () => ['if one_in(2)', sleep(), cue(), 'else', pick([sleep, cue])(), 'end'],
      () => ['if one_in(2)', `sync :${heard()}`, 'play 60', 'end'],
    ])();
  const threads = kinds.map((kind, index) => {
    const name = `t${index}`;
    const waits = index === 0 && below(2) ? [] : some(0, 2, () => [[`sync :${heard(name)}`, 'play 60']]);
    const steps = [
      ...some(1, 2, sleep),
      ...some(0, 2, cue),
      ...waits,
      ...(byChance ? some(0, 1, () => [random()]) : []),
    ];
    const body = steps
      .map((step) => [below(100), step])
      .sort(([a], [b]) => a - b)
      .flatMap(([, step]) => step);
    if (kind === 'live') return [`live_loop :${name}${pick(['', '', '', ', delay: 0.5'])} do`, ...body, 'end'];
    return ['in_thread do', kind === 'loop' ? 'loop do' : '3.times do', ...body, 'end', 'end'];
  });
  return printing([
    `use_random_seed ${below(1000)}`,
    ...threads.flatMap((thread) => (below(6) ? thread : [sleep(), ...thread])),
  ]);
}
