// Seeded programs from the whole language. Each takes a few features, so that most are still simple enough to decide.
import { dice, printing } from './generate.ts';

/**
 * `setUp` goes at the top. In the other lines, T is a length, C a condition, N a cue's name, S a simple statement and
 * B a block of them, and # a number that is new each time. Lines are parted by ` ¦ `.
 */
const FEATURES = [
  {
    setUp: 'n = 0; x = 1',
    does: ['n += 1', 'n = n + 2', 'n -= 1', 'x = T', 'x, n = 0.5, 3', 'x ||= 2', 'n = 0 if n > 5'],
    lengths: ['x', '(n % 3 + 1) * 0.5'],
    conditions: ['n < 3', 'n == 4', 'n.even?', 'x > 0.5', '!(n > 20)'],
  },
  {
    setUp: 'LIMIT = 6; m = 3',
    does: [
      'tick',
      'tick_reset',
      'tick_set 2',
      'tick :b, step: 2',
      't# = tick ¦ cue N if t# % m == 0',
      'tick_reset_all',
      'reset',
    ],
    lengths: ['ring(1, 0.5).tick', '[0.5, 1, 2].look', 'ramp(1, 0.5).tick(:r)'],
    conditions: [
      'tick < 4',
      'tick == LIMIT',
      'tick % m == 0',
      'look > 2',
      'factor?(tick, 4)',
      'spread(3, 8).tick(:s)',
      'look(:b) == 3',
    ],
  },
  {
    setUp: 'set :go, false; set :gap, 1',
    does: [
      'set :go, true',
      'set :go, false',
      'set :gap, T',
      'set :go, !get(:go)',
      'set :part, [:verse, :chorus].tick(:p)',
      'v# = get(:part) ¦ cue N if v# == :verse',
      'until get(:go) ¦ sleep 1 ¦ end',
    ],
    lengths: ['get(:gap)', 'get[:gap]', 'get(:none, 0.5)'],
    conditions: ['get(:go)', 'get(:part) == :chorus', 'get(:gap) == 1'],
  },
  {
    setUp: '$on = true; @gap = 1; flag = false; $bar = 0',
    does: ['$on = false', '$on = !$on', '@gap = T', 'flag = true', 'flag = C', '$bar += 1'],
    lengths: ['@gap'],
    conditions: ['$on', 'flag', '$on && !flag', 'flag || @gap < 1', '$bar == 3', '$bar % 2 == 0'],
  },
  {
    setUp: 'set :bar, 0',
    does: ['set :bar, tick(:bar)', 'set :bar, get(:bar) + 1', 'set :bar, tick(:bar) % 4'],
    conditions: ['get(:bar) == 3', 'get(:bar) > 5', 'get(:bar) % 4 == 1'],
  },
  {
    does: [
      'play rrand_i(50, 70)',
      'use_random_seed 3',
      'with_random_seed 7 do ¦ B ¦ end',
      'cue [N, N].choose',
      'rand_reset',
      'rand_back',
      'rand_skip 2',
      'play [60, 62].shuffle.first',
      'clear',
      'in_thread seed: 2 do ¦ B ¦ end',
    ],
    lengths: ['[T, T].choose', 'dice(2) * 0.5', 'rrand(0.5, 1)', 'choose([0.5, 1])'],
    conditions: ['one_in(2)', 'one_in(3)', 'rand < 0.5', 'dice == 6'],
  },
  {
    setUp: 'list = [0.5, 1]; song = {gap: 1, parts: [1, 2]}; word = "a"',
    does: [
      'list[0] = T',
      'list.rotate!',
      'list << 1 if list.size < 4',
      'list.pop if list.size > 1',
      'song[:gap] = T',
      'song[:parts][0] += 0',
      'song[:parts].reverse!',
      'other# = list ¦ other#[1] = 2',
      'list.each do |t| ¦ sleep t ¦ list.pop if list.size > 1 ¦ end',
      '[list].each(&:reverse!)',
      'set :song, song ¦ song[:gap] = 2 ¦ sleep get(:song)[:gap]',
      'word.replace("b")',
      'cue word.to_sym',
      'cue "#{word}"',
      'list.map! { |t| 1.5 - t % 1 }',
      'first#, *rest# = *list ¦ sleep first#',
      'for t# in list.dup ¦ sleep t# ¦ end',
      'list.each_with_index { |t, i| sleep t + i }',
    ],
    lengths: ['list[0]', 'list.sum', 'song[:gap]', 'song[:parts].first', 'list&.last'],
    conditions: ['list.size > 2', 'word == "a"', 'song.key?(:gap)', 'list.include?(2)'],
  },
  {
    setUp: 'k = 0 ¦ rest = ->(t) { sleep t } ¦ go = lambda { |name| cue name } ¦ bump = proc { k += 1 }',
    does: ['rest[T]', 'rest.call(T)', 'rest.(T)', 'go[N]', 'bump.call', '[T, T].each(&rest)', 'bump.yield'],
    conditions: ['k > 1'],
  },
  {
    setUp: 'j = 0 ¦ fns = [-> { j += 1 }, -> { tick; 1 }]',
    does: [
      'play 60, amp: -> { tick; 1 }',
      'play(-> { j += 1; 60 })',
      'fns.tick(:f).call',
      'fns[0][]',
      'use_synth_defaults amp: fns[1]',
      'play 62',
      'on(fns[0]) { sleep 1 }',
      'memo# = Hash.new { j += 1 } ¦ memo#[1]',
      'lazy# = (1..3).lazy.map { j += 1 } ¦ j = 0 ¦ lazy#.first',
    ],
    conditions: ['j > 1', 'look > 1'],
  },
  {
    setUp:
      '$mode = 1 ¦ class Band ¦ @@count = 0 ¦ attr_accessor :size ¦ def initialize = @size = 1 ¦ def slow = $mode = 2 ¦ def gap = @size * 0.5 ¦ def tempo=(bpm) ¦ use_bpm bpm ¦ end ¦ class << self ¦ def pause = sleep(1) ¦ end ¦ end ¦ class Duo < Band ¦ def gap = super ¦ end ¦ module Fast ¦ GAP = 0.25 ¦ end ¦ GAP = 1; band = Duo.new',
    does: [
      'band.slow',
      '$mode = 1',
      'band.tempo = 120',
      'Band.pause',
      'band.size += 1',
      '[band].each(&:slow)',
      'self.sleep T',
    ],
    lengths: ['$mode', 'band.gap', 'Fast::GAP', 'GAP'],
    conditions: ['$mode == 1'],
  },
  {
    setUp: '$seen = 0 ¦ Note = Struct.new(:t) do ¦ def go = sleep(t) ¦ def to_s = ($seen += 1).to_s ¦ end',
    does: ['Note.new(T).go', '"#{Note.new(1)}"'],
    conditions: ['$seen > 0'],
  },
  {
    setUp:
      'def twice(gap: 1, **rest) ¦ 2.times { yield; sleep gap } ¦ end ¦ def maybe(a, b = 1, &block) ¦ return if a ¦ block.call ¦ end ¦ define :hold do |t, count = 1| ¦ count.times { sleep t } ¦ end',
    does: [
      'twice(gap: T) do ¦ B ¦ end',
      'maybe(C) do ¦ B ¦ end',
      'hold T, 2',
      'hold(*[T, 1])',
      'defonce(:once) { cue N; T } ¦ sleep once',
      'define(:late) { sleep T } ¦ late',
      'send(:sleep, T)',
      'run_code "cue N"',
      'catch(:out) { throw :out if C; sleep 1 }',
    ],
  },
  {
    setUp: 'y = 1',
    does: [
      'begin ¦ S ¦ y = 2 ¦ raise "no" if C ¦ S ¦ y = 0.5 ¦ rescue => e ¦ S ¦ end',
      'begin ¦ S ¦ 1 / 0 if C ¦ S ¦ rescue ZeroDivisionError ¦ y = 2 ¦ else ¦ S ¦ ensure ¦ S ¦ end',
      '2.times do ¦ begin ¦ break if C ¦ next if C ¦ S ¦ ensure ¦ y = 2 ¦ end ¦ end',
      'e# = [T, T].each ¦ loop do ¦ sleep e#.next ¦ end',
      'r# = 0 ¦ begin ¦ r# += 1 ¦ sleep 1 ¦ raise "again" if r# < 2 ¦ rescue ¦ retry ¦ end',
      'd# = 0 ¦ 1.times { d# += 1; sleep 1; redo if d# < 2 }',
      'y = (Integer("z") rescue 2)',
    ],
    lengths: ['y'],
    conditions: ['y == 2'],
  },
  {
    setUp: 'z = 1',
    does: [
      'case [T, 2] ¦ in [0.5 | 2, *] ¦ S ¦ in [Float => z, _] if z > 0 ¦ S ¦ else ¦ S ¦ end',
      'case {gap: T} ¦ in {gap: z} ¦ S ¦ end',
      '[3, T] in [*, 3, z, *]',
      'T => z',
      '/(?<w#>b)/ =~ "ab" ¦ cue w#.to_sym',
      'case T ¦ when 0.5, 2 ¦ S ¦ when 0..1 ¦ S ¦ else ¦ S ¦ end',
      'alias nap sleep',
      'z = 1/2r',
      'z = defined?(sleep) ? 1 : 2',
      'z = nil.to_i + 1',
    ],
    lengths: ['z'],
    conditions: ['z == 1', '"ab" =~ /b/'],
  },
  {
    does: [
      'use_bpm 120',
      'use_bpm_mul 1',
      'with_bpm 90 do ¦ B ¦ end',
      'density 2 do ¦ B ¦ end',
      'with_bpm_mul 2 do ¦ B ¦ end',
      'use_sample_bpm :loop_amen, num_beats: 4',
      'sync_bpm N',
      'link 2',
      'use_bpm :link',
      'set_link_bpm! 120',
      'with_fx :level, reps: 2 do ¦ B ¦ end',
      'play_pattern_timed [60, 62], [T, T]',
      'wait T',
    ],
    lengths: ['rt(1)', 'sample_duration(:loop_amen)', 'block_duration { sleep 1 }.to_f'],
    conditions: ['current_bpm > 60', 'vt > 4', 'beat < 8'],
  },
  {
    does: [
      'time_warp 0.5 do ¦ cue N ¦ play 60 ¦ end',
      'with_swing 0.25, pulse: 2 do ¦ play 60 ¦ end',
      'at [0.5, 1] do ¦ S ¦ end',
      'in_thread do ¦ B ¦ end',
      'in_thread(name: :solo) do ¦ B ¦ sleep 2 ¦ cue N ¦ end',
      'in_thread sync: N do ¦ B ¦ end',
      'with_afx :level do ¦ B ¦ end',
      'play 60, sustain: 1 do ¦ sleep 0.5 ¦ end',
      'kernel_sleep 0.125',
      'stop if C',
      'live_loop :inner do ¦ B ¦ sleep T ¦ end',
      'live_loop :t0 do ¦ S ¦ sleep T ¦ end',
      'use_sync_rule [:ordered, :together].first',
      'comment do ¦ S ¦ end',
      'uncomment do ¦ S ¦ end',
      'sync "/cue/*"',
      'sync "/*/t?"',
    ],
  },
  {
    does: [
      'play_tile tile(60, T) + co(tile(62, T))',
      'play_tile re(tile(60, 2) + tile(64)) + T',
      'play_tile (tile(60) + tile(62, T)).map { |note| cue N; note }',
      'play_tile (2 * tile(60, T)).each_note { |note| note + note }',
      'tile_loop :tiles# do ¦ tile(60, T) + tile(62) ¦ end',
      'live_tiles :keys# do |input| ¦ input.keys.each_note { |note| cue N; note } ¦ end',
      'sync "/*/note_on"',
      'sync "/midi*/note_on"',
    ],
  },
];

const COMMON = [
  'sleep T',
  'sleep T',
  'cue N',
  'cue N',
  'cue N if C',
  'play 60',
  'if C ¦ B ¦ else ¦ B ¦ end',
  '2.times do ¦ B ¦ end',
  'sleep(C ? T : T)',
  'i# = 0 ¦ while i# < 2 ¦ i# += 1 ¦ B ¦ end',
];

/** `names` are the cues that it sends and waits for, and `leaders` any others that it may wait for. */
export function wideProgram(seed, names = [':a', ':b'], leaders = []) {
  const { below, pick, some } = dice(seed);
  const features = [...new Set(some(1, 3, () => [pick(FEATURES)]))];
  const all = (key) => features.flatMap((feature) => feature[key] ?? []);
  const fixed = () => pick(['1', '1', '0.5', '2', '1.5']);
  let count = 0;

  function fill(template, depth) {
    const number = ++count;
    const lengths = depth > 0 ? all('lengths') : [];
    const holes = {
      T: () => (lengths.length > 0 && below(2) ? fill(pick(lengths), 0)[0] : fixed()),
      C: () => pick(all('conditions').length > 0 ? all('conditions') : ['true', 'false']),
      N: () => pick(names),
    };
    return template.split(' ¦ ').flatMap((line) => {
      if (line === 'S') return statement(0);
      if (line === 'B') return some(1, 2, () => statement(depth - 1));
      return line.replace(/#(?!\{)/g, number).replace(/\b[TCN]\b/g, (hole) => holes[hole]());
    });
  }

  function statement(depth) {
    const fitting = (below(2) ? all('does') : COMMON).filter((template) => depth > 0 || !/¦ [BS] /.test(template));
    return fill(pick(fitting.length > 0 ? fitting : ['sleep T']), Math.max(depth, 1));
  }

  const threadCount = 1 + below(3);
  function thread(index) {
    const heard = () => pick([...names, ...names, ...leaders, ...(index > 0 ? [':t0'] : [])]);
    const steps = [...some(1, 3, () => [statement(2)]), [`sleep ${fixed()}`]];
    if (below(index > 0 ? 3 : 6) < 2) steps.splice(below(steps.length + 1), 0, [`sync ${heard()}`]);
    if (below(2)) steps.splice(below(steps.length + 1), 0, fill(pick(['cue N', 'cue N if C']), 1));
    const body = steps.flat();
    if (index === 0 || below(3))
      return [`live_loop :t${index}${pick(['', '', '', ', delay: 1', `, sync: ${pick(names)}`])} do`, ...body, 'end'];
    return ['in_thread do', pick(['loop do', '3.times do']), ...body, 'end', 'end'];
  }

  const isPiece = below(6) > 0;
  return printing([
    ...all('setUp').flatMap((lines) => lines.split(' ¦ ')),
    ...some(0, 1, () => statement(2)),
    ...(isPiece ? Array.from({ length: threadCount }, (_, index) => thread(index)).flat() : []),
    ...some(0, isPiece ? 2 : 5, () => statement(2)),
    'play 72',
  ]);
}

/** Parts that share some names, and wait for each other's. */
export const wideRoom = (seed) => ({
  Ana: wideProgram(3 * seed, [':a'], [':b', ':bar']),
  Ben: wideProgram(3 * seed + 1, [':b'], [':a', ':t0, part: "ana"']),
  ...(seed % 2 && { Cy: wideProgram(3 * seed + 2, [':a', ':c'], [':b']) }),
});
