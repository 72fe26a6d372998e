// More programs, in the form of the papers' cases. `all` is every diagnostic, as "severity code line".
import { lines, live, looping } from './harness.ts';

const thread = (...body) => lines('in_thread do', ...body, 'end');
const beat = live('beat1', 'sleep 1');

export const TIME_CASES = [
  {
    title: 'blocks that only work out values',
    source: lines(
      'N = Struct.new(:a) { def up = a + 1 }',
      '"ab".gsub(/a/) { "c" }',
      'define(:f) { |n| -n }',
      '[1, 2].sort_by { |n| f(n) }',
      'sleep 1',
    ),
    length: 1,
    starts: { 5: 0 },
  },
  {
    title: 'no time, by whole division',
    source: live('a', 'sleep 1/2'),
    says: 'line 2 comes to 0',
    fixed: live('a', 'sleep 1.0/2'),
  },
  {
    title: 'a struct takes no time',
    source: lines('Note = Struct.new(:pitch)', 'n = Note.new(60)', 'play n.pitch', 'sleep 1'),
    length: 1,
  },
  { title: 'a slip is told once', source: live('a', 'sleep 0,25'), all: ['error decimal-comma 2'] },
  { title: 'set keeps a copy', source: lines('a = [1]', 'set :a, a', 'a[0] = 2', 'sleep get(:a)[0]'), length: 1 },
  { title: "Ruby's own functions go by", source: lines('respond_to?(:play)', 'sleep 1'), length: 1 },
  { title: 'a wave', source: live('a', 'sleep Math.sqrt(4) + Math.sin(vt)'), periods: [[1, 3]] },
  { title: 'thirds are exact', source: lines('3.times { sleep 1.0/3 }', 'play 60'), starts: { 2: 1 } },
  {
    title: 'a ring that is ticked through',
    source: lines('r = ring(1, 2, 4)', '5.times { sleep r.tick }'),
    length: 10,
  },
  { title: 'a loop whose passes differ', source: live('a', 'sleep ring(1, 2).tick'), periods: [[1, 2]] },
  { title: 'a first pass that differs', source: live('a', 'sleep 4 if tick == 0', 'sleep 1'), periods: [1] },
  {
    title: 'a line that a later pass reaches',
    source: live('a', 'if tick % 4 == 3', 'play 60', 'end', 'sleep 1'),
    starts: { 3: 3 },
  },
  {
    title: 'a line that chance may put off',
    source: live('a', 'if one_in(4)', 'play 60', 'end', 'sleep 1'),
    starts: { 3: [0, null], 5: 0 },
  },
  { title: 'a loop that stops', source: live('a', 'stop if tick == 100', 'sleep 0.5'), length: 50, periods: [0.5] },
  {
    title: 'a counted while',
    source: lines('i = 0', 'while i < 300', 'sleep 1', 'i += 1', 'end', 'play 60'),
    length: 300,
    all: [],
  },
  {
    title: 'a million passes',
    source: lines('1_000_000.times do', 'sleep 0.5', 'end', 'play 60'),
    length: 500_000,
    starts: { 2: 0, 4: 500_000 },
  },
  { title: 'a random number of passes', source: lines('rrand_i(2, 5).times { sleep 2 }'), length: [4, 10] },
  { title: 'a random length', source: lines('sleep rrand(1, 2) * 2'), length: [2, 4] },
  { title: 'one choice, used twice', source: lines('t = [0.25, 0.5].choose', 'sleep t', 'sleep 1 - t'), length: 1 },
  { title: 'a shuffled list still adds up', source: lines('[1, 2, 3].shuffle.each { |t| sleep t }'), length: 6 },
  { title: 'a scale has a length', source: lines('play_pattern scale(:c4, :major)'), length: 8 },
  {
    title: 'def with keywords and yield',
    source: lines('def twice(gap: 1)', '2.times { yield; sleep gap }', 'end', 'twice(gap: 2) { sleep 1 }'),
    length: 6,
  },
  {
    title: 'recursion',
    source: lines('define :down do |n|', 'return if n == 0', 'sleep n', 'down n - 1', 'end', 'down 4'),
    length: 10,
  },
  {
    title: 'a list that is built up',
    source: lines('a = []', '3.times { |i| a << i }', 'b = a', 'b.push 4', 'a.each { |t| sleep t }'),
    length: 7,
  },
  { title: 'a function defined below its loop', source: live('a', 'rest') + 'define(:rest) { sleep 3 }', periods: [3] },
  {
    title: 'a variable that another thread changes',
    source: `t = 1\n${live('a', 'sleep t')}sleep 4\nt = 2`,
    periods: [[1, 2]],
  },
  { title: 'a value that is set once', source: `set :t, 2\n${live('a', 'sleep get(:t)')}`, periods: [2] },
  {
    title: 'at and time_warp',
    source: lines('at [1, 3] do', 'play 60', 'end', 'time_warp 8 do', 'play 62', 'end', 'play 64'),
    length: 8,
    starts: { 2: 1, 5: 8, 7: 0 },
  },
  {
    title: 'tuplets',
    source: lines('tuplets [60, [62, 64, 65], [67, 69]], duration: 0.5, swing: 0.1 do |n|', 'play n', 'end', 'play 72'),
    length: 1.5,
    starts: { 4: 1.5 },
  },
  {
    title: 'a loop of tuplets',
    source: live('a', 'tuplets([60, [62, 64]]) { |n| cue :note }') + live('b', 'sync :note', 'play 60'),
    verdict: 'ok',
  },
  { title: "a sample's tempo", source: lines('use_sample_bpm :loop_amen, num_beats: 4', 'sleep 4'), length: 1.7533 },
  {
    title: 'a tempo taken from a cue',
    source: `with_bpm 120 do\n${live('a', 'sleep 4')}end\n${live('b', 'sync_bpm :a', 'sleep 3')}`,
    periods: [2, 2],
  },
  {
    title: 'a later block replaces a loop that has not begun',
    source: live('a', 'sleep 1') + live('a', 'sleep 2'),
    starts: { 5: 0 },
  },
  {
    title: 'what cannot be known',
    source: lines('sleep 1', 'sleep Time.now.sec', 'play 60'),
    verdict: 'ok',
    length: [1, null],
  },
  {
    title: 'a loop that may break',
    source: lines('loop do', 'sleep 1', 'break if one_in(2)', 'end', 'play 60'),
    length: [1, null],
    all: [],
  },
  {
    title: 'an endless function',
    source: lines('define(:go) { loop { sleep 1 } }', 'go', 'play 60'),
    all: ['warning unreachable 3'],
  },
  {
    title: 'no time, always',
    source: live('a', 'play 60'),
    verdict: 'error',
    all: ['error no-time-loop 1'],
    fixed: live('a', 'play 60', 'sleep 1'),
  },
  { title: 'no time, by sleep 0', source: looping('sleep 0'), all: ['error no-time-loop 2'] },
  {
    title: 'no time, at times',
    source: live('a', 'sleep 1 if one_in(2)'),
    verdict: 'ok',
    all: ['warning no-time-loop 1'],
  },
  { title: 'no time in a while', source: lines('while true', 'play 60', 'end'), verdict: 'error' },
  { title: 'a loop that stops at once', source: live('a', 'play 60', 'stop'), length: 0, all: [] },
  { title: 'loops in step', source: live('a', 'sleep 1.0/3') + live('b', 'sleep 4'), all: [] },
  {
    title: 'loops out of step',
    source: live('a', 'sleep 3') + live('b', 'sleep 4'),
    all: ['info out-of-phase 4'],
    says: 'every 12 beats',
  },
  {
    title: 'a tile with a pick-up',
    source: lines('play_tile co(tile(60, 0.5)) + 2 * tile(scale(60, :major).choose)'),
    length: 2.5,
  },
  {
    title: 'tiles from a list',
    source: lines('play_tile [60, 62, 64].map { |n| tile(n, 1.0/3) }.sum.repeat(2)'),
    length: 2,
  },
  {
    title: 'a tile loop',
    source: lines('tile_loop :a do', 'co(tile(55)) + tile(60, 3)', 'end') + live('b', 'sync :a', 'play 60'),
    periods: [3, 3],
    starts: { 6: 1 },
  },
];

export const CUE_CASES = [
  {
    title: 'the cue that chance can skip is named',
    source: looping('cue :ask', 'sync :answer') + looping('sync :ask', 'sleep 1', 'cue :answer if one_in(2)'),
    says: 'The cue on line 11 is not sent every time.',
  },
  {
    title: 'a sender that runs late',
    source: thread('kernel_sleep 0.25', 'sleep 1', 'cue :go') + lines('sync :go', 'sleep 1'),
    verdict: 'ok',
    length: 2,
  },
  {
    title: 'a cue from inside time_warp',
    source: live('a', 'time_warp(0.5) { cue :x }', 'sleep 1') + live('b', 'sync :x', 'play 60'),
    periods: [1, 1],
    starts: { 7: 0.5 },
  },
  {
    title: 'loops that each start after the other',
    source: 'live_loop :a, sync: :b do\n  sleep 1\nend\nlive_loop :b, sync: :a do\n  sleep 1\nend\n',
    verdict: 'deadlock',
    all: ['error deadlock 1', 'error deadlock 4'],
    fixed: `${live('a', 'sleep 1')}live_loop :b, sync: :a do\n  sleep 1\nend\n`,
  },
  {
    title: 'a wait behind a ring',
    source:
      looping('sync :a', 'cue :b', 'cue :c', 'sleep 1') +
      looping('sync :b', 'cue :a', 'sleep 1') +
      looping('sync :c', 'sleep 1'),
    verdict: 'deadlock',
    all: ['error deadlock 3', 'error deadlock 11', 'error deadlock 18'],
  },
  {
    title: 'a cue that came too early',
    source: `cue :go\n${thread('sleep 1', 'sync :go')}`,
    verdict: 'deadlock',
    all: ['error never-cued 4'],
  },
  {
    title: 'a loop that waits for itself',
    source: live('a', 'sync :a', 'sleep 1'),
    verdict: 'deadlock',
    all: ['error never-cued 2'],
  },
  {
    title: 'text in place of a name',
    source: live('drums', 'sleep 1') + live('b', 'sync "drums"'),
    fixed: live('drums', 'sleep 1') + live('b', 'sync :drums'),
  },
  {
    title: 'a wildcard',
    source: live('drums', 'sleep 2') + live('b', 'sync "/live_loop/dr*"'),
    verdict: 'ok',
    periods: [2, 2],
  },
  {
    title: 'a set is a cue',
    source: looping('set :n, 1', 'sleep 2') + looping('sync :n'),
    verdict: 'ok',
    periods: [2, 2],
  },
  {
    title: 'names made in a loop',
    source: `2.times do |i|\nlive_loop("v#{i}".to_sym) { sleep i + 1 }\nend\n${live('b', 'sync :v1')}`,
    verdict: 'ok',
    periods: [1, 2, 2],
  },
  {
    title: "the room's bar",
    source: `sleep 1\n${live('a', 'sync :bar', 'play 60')}`,
    verdict: 'ok',
    periods: [4],
    starts: { 4: 4 },
  },
  {
    title: 'a cue that chance holds back, but not for ever',
    source: looping('cue :a if one_in(4)', 'sleep 1') + looping('sync :a'),
    verdict: 'ok',
    periods: [1, [1, null]],
  },
  {
    title: 'an answer after a random while',
    source: looping('cue :ask', 'sync :answer', 'sleep 1') + looping('sync :ask', 'sleep rrand(1, 2)', 'cue :answer'),
    verdict: 'ok',
    periods: [
      [2, 3],
      [2, 3],
    ],
  },
  {
    title: 'an answer that can come too early',
    source: looping('cue :ask', 'sleep 1', 'sync :answer') + looping('sync :ask', 'sleep rrand(0.5, 2)', 'cue :answer'),
    verdict: 'may-deadlock',
  },
  {
    title: 'one choice that decides two branches',
    source:
      looping('cue :ask', 'sync :answer') +
      looping('sync :ask', 'x = one_in(2)', 'sleep 1', 'cue :answer if x', 'cue :answer unless x'),
    verdict: 'ok',
  },
  {
    title: 'a condition that cannot be decided',
    source: looping('cue :ask', 'sync :answer') + looping('sync :ask', 'sleep 1', 'cue :answer if Time.now.sec < 70'),
    verdict: 'unknown',
  },
  {
    title: 'one of two listeners is always left out',
    source: thread('sync :a') + thread('sync :b') + thread('sleep 1', 'cue [:a, :b].choose'),
    verdict: 'deadlock',
  },
  { title: 'code that cannot be seen', source: lines('run_code "cue :a"', 'sync :a'), verdict: 'unknown' },
  {
    title: 'behind a keyboard',
    source: live('k', 'sync "/midi*/note_on"', 'cue :hit') + live('b', 'sync :hit', 'play 60'),
    verdict: 'ok',
    all: [],
  },
  {
    title: 'live tiles',
    source: lines('live_tiles :k do |input|', 'input.keys', 'end'),
    verdict: 'ok',
    length: null,
    all: [],
  },
  {
    title: 'periods with no common beat',
    source: live('a', 'sleep 1.0001') + live('b', 'sleep 0.7071', 'cue :a') + live('c', 'sync :a', 'sleep 0.3333'),
    verdict: 'ok',
  },
  {
    title: 'every other round',
    source: live('a', 'sleep 4') + live('b', 'sync :a', 'sleep 4.5'),
    periods: [4, 8],
    flags: [['every-other-round', 5]],
  },
  {
    title: 'the rule is offered',
    source: `# Title\n${beat}${live('b', 'sync :beat1')}`,
    all: ['info rule-differs 6'],
    fixed: `# Title\nuse_sync_rule :ordered\n${beat}${live('b', 'sync :beat1')}`,
  },
  {
    title: 'the rule is pinned',
    source: `use_sync_rule :ordered\n${beat}${live('b', 'sync :beat1', 'sleep 1')}`,
    periods: [1, 2],
    all: ['warning skipped-round 6'],
  },
  { title: 'the rules agree', source: beat + live('b', 'sleep 0.5', 'sync :beat1'), all: [] },
  {
    title: 'thrashing is an error',
    source: looping('cue :A', 'sync :B') + looping('sync :A', 'cue :B'),
    verdict: 'error',
    globalType: null,
  },
  {
    title: 'a question and its answer',
    source: looping('cue :A', 'sync :B') + looping('sync :A', 'sleep 1', 'cue :B'),
    globalType: 'P0->P1.P1->P0',
    strictlyTypable: true,
  },
];
