// What the functions and block methods of tiles do to time.
import { float, type Value } from '@tutti/lang';
import { SAMPLES } from '@tutti/instruments';
import { msg, phrase } from '@tutti/words';
import { openLoop, repeatVaguely } from './loops.ts';
import type { Reader } from './reader.ts';
import type { Rule } from './rule.ts';
import { Closure } from './scope.ts';
import { liveLoop } from './threads.ts';
import {
  arithmetic,
  asTile,
  coreset,
  noteTile,
  replaceNotes,
  reset,
  sum,
  AbstractTile,
  type TileNote,
} from './tiles.ts';
import { addSleep, beatLengthOf, OPEN_SLEEP, sleep } from './time.ts';
import {
  between,
  isByChance,
  itemsOf,
  lift,
  nameOf,
  numberOf,
  optionsOf,
  rangeOf,
  settled,
  soundName,
  truthOf,
  UNKNOWN,
  Vague,
  withoutOpts,
  type EvaluatedCall,
} from './values.ts';

const MOST_SOUNDS = 64;

const atLeastZero = (beats: Value): Value =>
  lift([beats], ([one = null]) => {
    const range = rangeOf(one);
    return range && range.min < 0 ? between(0, Math.max(0, range.max), 'float') : one;
  });

/** Puts a tile's notes on the timeline, with its input mark some beats from now. */
function addSounds(reader: Reader, { notes = [] }: AbstractTile, shift: number): void {
  const beatLength = beatLengthOf(reader) / (numberOf(reader.read(reader.settings.density)) ?? 1);
  for (const { start, value } of notes.slice(0, MOST_SOUNDS)) {
    const sound = SAMPLES.has(nameOf(value) ?? '') ? 'sample' : 'synth';
    reader.add({ kind: 'sound', sound, ...soundName(value), after: (start + shift) * beatLength });
  }
}

const forEachTile = (reader: Reader, value: Value, follow: (tile: AbstractTile) => void): void =>
  void reader.branch(
    isByChance(value),
    optionsOf(value).map((option) => () => follow(asTile(option))),
  );

const aligned =
  (align: (tile: AbstractTile) => AbstractTile): Rule =>
  (reader, { args }) =>
    lift(args, (values) =>
      values
        .flatMap((value) => itemsOf(reader.current(value)) ?? [value])
        .reduce<AbstractTile>((all, item) => sum(all, align(asTile(item))), asTile(0)),
    );

const tileLoop: Rule = (reader, call) =>
  liveLoop(reader, call, (at, runBlock, cue) => {
    reader.strand.runsAhead = true;
    const isFirst = reader.memory.unshared(true);
    const pass = (): void =>
      forEachTile(reader, runBlock(), (tile) => {
        if (reader.read(isFirst) === true && tile.pickUp !== 0) sleep(reader, tile.pickUp);
        reader.write(isFirst, false);
        cue();
        addSounds(reader, tile, 0);
        sleep(reader, atLeastZero(tile.duration));
      });
    openLoop(reader, { at, mustRest: () => msg('This tile_loop'), hasPasses: true, exits: undefined, pass });
  });

const liveTiles: Rule = (reader, call) =>
  liveLoop(reader, call, (at, runBlock) => {
    const perKey: (() => void)[] = (reader.perKey = []);
    runBlock(asTile(UNKNOWN));
    reader.perKey = undefined;
    // The player chooses which block a press reaches.
    const pass = (): void => {
      addSleep(reader, { ...OPEN_SLEEP, keyboard: phrase('the keys') });
      if (perKey.length > 0) reader.branch(true, perKey);
    };
    openLoop(reader, { at, hasPasses: false, exits: undefined, pass });
  });

export const TILE_RULES = new Map<string, Rule>([
  [
    'tile',
    (reader, { args }) => {
      const [value = null, length = 1] = withoutOpts(args);
      return lift([length], ([beats = null]) => noteTile(settled(reader.current(value)), beats));
    },
  ],
  ['re', aligned(reset)],
  ['co', aligned(coreset)],
  [
    'play_tile',
    (reader, { args }) =>
      forEachTile(reader, args[0] ?? null, (tile) => {
        addSounds(reader, tile, numberOf(tile.pickUp) ?? 0);
        sleep(reader, atLeastZero(arithmetic(tile.duration, '+', tile.pickUp)));
      }),
  ],
  ['tile_loop', tileLoop],
  ['live_tiles', liveTiles],
]);

/** `map`, `select`, `each_note` and `during` keep a tile's duration. */
export function onTileWithBlock(reader: Reader, tile: AbstractTile, { node, block }: EvaluatedCall): Value {
  const { name } = node;
  const run = (...args: Value[]): Value => reader.reading.call(reader, block, args, { wanted: true });
  const replace = ({ value, length }: TileNote): AbstractTile => {
    if (name === 'each_note') return asTile(run(noteTile(value, length), value));
    // The block gets a note as a number, which only the interpreter can work out from a name.
    const number = typeof value === 'string' ? reader.reading.calculator.apply(undefined, 'note', [value]) : undefined;
    const result = run(number ?? value);
    if (name === 'map')
      return noteTile(result instanceof Vague && rangeOf(result) ? float(rangeOf(result)!.min) : result, length);
    return noteTile([null, value, UNKNOWN][Number(truthOf(result) ?? 2)]!, length);
  };
  // Equal notes count as one, so a block that acts may run fewer times than there are notes.
  const acts = !(block instanceof Closure) || reader.facts.acting.has(block.code.body);
  if (tile.notes && name !== 'during' && !acts) return replaceNotes(tile, replace);
  const runOnce = (): void => void run(name === 'map' || name === 'select' ? UNKNOWN : asTile(UNKNOWN), UNKNOWN);
  if (reader.perKey && !tile.notes) {
    reader.captures += 1;
    reader.perKey.push(runOnce);
  } else repeatVaguely(reader, node, 0, (name !== 'during' && tile.notes?.length) || Infinity, runOnce);
  return new AbstractTile(tile.duration, undefined, tile.isForward && (name === 'map' || name === 'select'));
}
