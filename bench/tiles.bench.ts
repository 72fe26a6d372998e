// Long sums of tiles against short ones, and the last minutes of an hour of live input against the first.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Fraction } from '@tutti/time';
import { Kernel, Q, Tile, type Either, type QList } from '@tutti/tiles';
import { quantile, report } from './report.ts';

const [SHORT, LONG, ROUNDS] = [10_000, 100_000, 9];
const KEYS_A_SECOND = 8;
const SAMPLE_SECONDS = 600;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

type Add = (sum: Tile<number>, tile: Tile<number>) => Tile<number>;

/** The time to make the sum and read all its notes. Each round does as many in all, so that garbage costs the same. */
function millisecondsToSum(count: number, add: Add): number {
  const third = Fraction.of(1, 3);
  collectGarbage();
  const start = performance.now();
  for (let done = 0; done < LONG; done += count) {
    let sum: Tile<number> = Tile.ZERO;
    for (let index = 0; index < count; index++) sum = add(sum, Tile.of(third, index));
    let read = 0;
    for (const notes = sum.notes(); !notes.next().done;) read++;
    if (read !== count) throw new Error(`A sum of ${count} tiles had ${read} notes.`);
  }
  return ((performance.now() - start) * count) / LONG;
}

function compareSums(side: string, add: Add): void {
  const rounds = Array.from({ length: ROUNDS }, () => [millisecondsToSum(LONG, add), millisecondsToSum(SHORT, add)]);
  const [long, short] = [LONG, SHORT].map((count, index) => ({
    label: `${count.toLocaleString('en')} tiles`,
    value: quantile(
      rounds.map((round) => round[index]!),
      0.5,
    ),
  }));
  report(`Summing from the ${side}`, 'ms', long!, short!, 'at most 15');
}

/** The paper's echo on the keys, an octave up while the button is held. */
function echoWithButton(input: QList<Either<number, string>>): QList<number> {
  const [keys, button] = [Tile.fromList(Q.fromLeft(input)), Tile.fromList(Q.fromRight(input))];
  return keys
    .during(button, (part) => part.map((note) => note + 12))
    .eachNote((note) => note.plus(Tile.delay(2).times(note)))
    .toList();
}

function playAnHour(): { microseconds: number; megabytes: number }[] {
  const kernel = new Kernel(echoWithButton, () => {});
  let step = 0;
  return Array.from({ length: 3600 / SAMPLE_SECONDS }, () => {
    const [start, steps] = [performance.now(), SAMPLE_SECONDS * KEYS_A_SECOND];
    for (const last = step + steps; step < last;) {
      const time = Fraction.of(++step, KEYS_A_SECOND);
      const isButton = step % 40 === 0;
      kernel.send({ kind: 'on', time, id: step, value: isButton ? Q.right('a') : Q.left(48 + ((step * 7) % 24)) });
      kernel.send({
        kind: 'off',
        time: time.plus(Fraction.of(isButton ? 200 : 10 + ((step * 13) % 70), 100)),
        id: step,
      });
      kernel.advance(time);
    }
    const microseconds = ((performance.now() - start) * 1000) / (2 * steps);
    collectGarbage();
    return { microseconds, megabytes: process.memoryUsage().heapUsed / 1e6 };
  });
}

export function run(): void {
  compareSums('left', (sum, tile) => sum.plus(tile));
  compareSums('right', (sum, tile) => tile.plus(sum));

  // The first hour lets the compiler settle.
  playAnHour();
  const hour = playAnHour();
  for (const [measure, title, unit] of [
    ['microseconds', 'Cost of an event in an hour of live input', 'µs'],
    ['megabytes', 'Heap in an hour of live input', 'MB'],
  ] as const) {
    const [first, last] = [hour[0]![measure], hour.at(-1)![measure]];
    report(
      title,
      unit,
      { label: 'last 10 minutes', value: last },
      { label: 'first 10 minutes', value: first },
      'about 1',
    );
  }
}
