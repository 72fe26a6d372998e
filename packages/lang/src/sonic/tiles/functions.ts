import { Tile } from '@tutti/tiles';
import { msg, phrase } from '@tutti/words';
import { anyValue, argumentError, optional, requireBlock, rest, type Steps, type Value } from '../../ruby/index.ts';
import { builtin, optList, type Entry } from '../base/entry.ts';
import { defineLoop, START_OPTS } from '../functions/threads.ts';
import { gatherOpts, splitOpts } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { listItems } from '../values/ring.ts';
import { LiveTiles } from './live-tiles.ts';
import { playTile } from './playhead.ts';
import { TileLoop } from './tile-loop.ts';
import { together, toneOpts, tonesOf } from './tones.ts';
import type { Notes, RTile } from '../values/tile.ts';
import { made, OPERATION_STEPS, toDuration, toTile, withTiles } from './work.ts';

function makeTile(call: SonicCall, sound: Value, args: Value[]): RTile {
  const [[length = 1, ...extra], given] = splitOpts(call, args);
  if (extra.length > 0) {
    throw argumentError(msg('tile takes one note and its length. For notes together, use [square brackets].'), {
      code: 'unnamed-opt',
      range: call.site.argumentRanges[2],
    });
  }
  const tones = tonesOf(call, sound, toneOpts(call, [], given), { site: call.site, services: call.host.services });
  return withTiles(call, () => made(call, together(tones, toDuration(call, length)), []));
}

function aligned(call: SonicCall, values: Value[], align: (...tiles: Notes[]) => Notes): RTile {
  const items = values.flatMap((value) => listItems(value) ?? [value]);
  call.spend(items.length * 3 * OPERATION_STEPS);
  const tiles = items.map((item) => toTile(call, item));
  return withTiles(call, () => made(call, Tile.sum(tiles.map(({ notes }) => align(notes))), tiles, true));
}

export const tileFunctions: Entry[] = [
  builtin({
    name: 'tile',
    summary: phrase(
      'Makes a tile: a note, sample or chord that lasts some beats (1 if you leave that out). Put tiles in a row with +. A number is a rest, 2 * tune is twice as slow, and -tune goes back to its start. Tiles also have duration, repeat, stretch, take, drop, fork, join, map, select, with, each_note, during and notes.',
    ),
    example: 'tune = tile(:c4) + tile(:e4, 0.5) + 0.5 + tile(chord(:g4, :major), 2, amp: 0.8)\nplay_tile tune',
    effects: ['reads'],
    params: [anyValue('note'), rest(anyValue('beats'))],
    opts: ['amp', 'pan', 'synth', 'attack', 'decay', 'sustain', 'release', 'cutoff', 'rate'],
    added: true,
    run: makeTile,
  }),
  builtin({
    name: 're',
    summary: phrase('Makes tiles start together and take no time, so that what you add next plays along with them.'),
    example: 'play_tile re(tile(:c3, 2)) + tile(:e4) + tile(:g4)',
    effects: [],
    params: [rest(anyValue('tiles'))],
    added: true,
    run: (call, tiles) => aligned(call, tiles, (notes) => Tile.re(notes)),
  }),
  builtin({
    name: 'co',
    summary: phrase('Makes tiles end together and take no time. That is a pick-up: it leads into what you add next.'),
    example: 'play_tile co(tile(:g3, 0.5)) + tile(:c4, 2)',
    effects: [],
    params: [rest(anyValue('tiles'))],
    added: true,
    run: (call, tiles) => aligned(call, tiles, (notes) => Tile.co(notes)),
  }),
  builtin({
    name: 'play_tile',
    summary: phrase('Plays a tile, from its first note or its input mark, and waits until its output mark.'),
    example: 'tune = tile(:c4, 0.5) + tile(:d4, 0.5) + tile(:e4)\nplay_tile tune\nplay_tile tune.map { |n| n + 7 }',
    effects: ['sounds', 'sleeps', 'forks'],
    params: [anyValue('tile')],
    added: true,
    run: (call, tile) => playTile(call, toTile(call, tile)),
  }),
  builtin({
    name: 'tile_loop',
    summary: phrase(
      'A live loop that plays the tile on its last line again and again, mark to mark. A pick-up sounds during the pass before.',
    ),
    example: 'tile_loop :tune do\n  co(tile(:g3, 0.5)) + tile(:c4) + tile([:e4, :g4].choose)\nend',
    effects: ['forks', 'startsThread', 'startsLoop', 'cues', 'sounds'],
    params: [optional(anyValue('name')), optList],
    opts: [...START_OPTS, 'auto_cue'],
    block: true,
    added: true,
    run: (call, name, opts) =>
      defineLoop(call, name, gatherOpts(call, opts), 'tiles', function* (inner, cue): Steps {
        const first = inner.host.services.threads.nextPass(inner.host);
        return first ? yield* new TileLoop(inner, first, cue).run() : null;
      }),
  }),
  builtin({
    name: 'live_tiles',
    summary: phrase(
      'Turns what you play in the Keys tab into a tile, and plays the tile on its last line, while you play. input.keys is the piano, and input.button(:a) is a button.',
    ),
    example: 'live_tiles :piano do |input|\n  input.keys.each_note { |n| n + 2 * n }\nend',
    effects: ['forks', 'startsThread', 'startsLoop', 'sounds'],
    params: [optional(anyValue('name')), optList],
    opts: START_OPTS,
    block: true,
    added: true,
    run: (call, name, opts) => {
      if (requireBlock(call).arity === 0) {
        throw argumentError(msg('live_tiles needs a name for what you play: write do |input| and use input.keys.'), {
          code: 'missing-input',
        });
      }
      return defineLoop(call, name, gatherOpts(call, opts), 'keys', (inner) => new LiveTiles(inner).run());
    },
  }),
];
