// Finds the tiles that a text makes, for the editor to draw, by playing the start of it unheard.
import type { ClassSample } from '@tutti/protocol';
import { roomTime, type Fraction } from '@tutti/time';
import { RoomEngine } from './engine.ts';
import type { CallSite } from '../ruby/index.ts';
import type { Parser } from '../syntax/parser.ts';
import type { Notes } from '../sonic/values/tile.ts';

/** Times are beats from the input mark. A sample has its name for a pitch. */
export interface TilePicture {
  /** Where the code that makes it ends. */
  at: number;
  duration: number;
  notes: { start: number; length: number; pitch: number | string }[];
  /** It has more notes than these. */
  partial: boolean;
}

/** `turns` are calls of `advance`, each of about a millisecond. */
const BUDGET = { seconds: 64, turns: 150, pictures: 100, notes: 200, sorted: 5000 };

interface Sighting {
  notes: Notes;
  time: Fraction;
}

/** Of several tiles that one call makes, the last at its first instant: a sum that a loop builds is drawn whole. */
function sightings(parser: Parser, text: string, samples: readonly ClassSample[]): Map<CallSite, Sighting> | undefined {
  const seen = new Map<CallSite, Sighting>();
  let now = 0;
  const engine = new RoomEngine({
    parser,
    now: () => roomTime(now),
    emit: () => undefined,
    offline: true,
    budgets: false,
    onTile: ({ time }, site, notes) => {
      if (site.source.text === text && (seen.get(site)?.time.equals(time) ?? true)) seen.set(site, { notes, time });
    },
  });
  engine.setSamples(samples);
  if (!engine.run('picture', text).started) return undefined;
  for (let turn = 0; turn < BUDGET.turns && now < BUDGET.seconds; turn++) {
    now = Math.max(now, engine.advance() ?? Infinity);
  }
  return seen;
}

function draw(at: number, tile: Notes): TilePicture {
  const notes: TilePicture['notes'] = [];
  let partial = tile.mostNotes > BUDGET.sorted;
  for (const { start, length, value } of partial ? [] : tile.notes()) {
    if ((partial = notes.length === BUDGET.notes)) break;
    notes.push({ start: start.value, length: length.value, pitch: value.value });
  }
  return { at, duration: tile.duration.exact().value, notes, partial };
}

/** One for each line that ends an expression which gives a tile and lies inside no other. Undefined if the text does not parse. */
export function tilePictures(
  parser: Parser,
  text: string,
  samples: readonly ClassSample[] = [],
): TilePicture[] | undefined {
  if (!/\btile\b/.test(text)) return [];
  const seen = sightings(parser, text, samples);
  if (!seen) return undefined;
  const outermostFirst = [...seen].sort(([a], [b]) => a.from - b.from || b.to - a.to);
  const byLine = new Map<number, [number, Notes]>();
  let covered = 0;
  for (const [{ to, source }, { notes }] of outermostFirst) {
    if (to <= covered) continue;
    covered = to;
    if (notes.mostNotes > 0) byLine.set(source.lineAt(to), [to, notes]);
  }
  return [...byLine.values()].slice(0, BUDGET.pictures).map(([at, notes]) => draw(at, notes));
}
