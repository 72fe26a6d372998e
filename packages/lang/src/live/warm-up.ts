import { perform } from '../room/performance.ts';
import type { Parser } from '../syntax/parser.ts';

const TYPICAL_PART_RUBY = `with_fx :reverb do
  live_loop :a do
    use_synth :pluck
    2.times { play scale(:e3, :minor).choose, amp: rrand(0.4, 0.8) if one_in(2) }
    sleep 0.25
  end
end
live_loop :b, sync: :a do
  sample :bd_haus, rate: ring(1, 2).tick
  sleep 0.5
end
tile_loop(:c) { co(tile(60, 0.5)) + tile(62).map { |n| n + 2 } }
live_tiles(:d) { |input| input.keys.each_note { |n| n + 2 * n } }`;

const PRESSES = [true, false].map((down, t) => ({ t, key: 60, down }));

/** Plays a part unheard. The first run of a fresh worker is slow, and that time would come out of its first note's lead. */
export function warmUp(parser: Parser): void {
  perform({ parser, parts: [{ id: 'warm-up', source: TYPICAL_PART_RUBY }], input: PRESSES, seconds: 4 });
}
