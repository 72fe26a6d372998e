// `Time` follows the thread's virtual clock from a fixed day, so that a piece plays the same everywhere.
import { msg, type Message } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { argumentError } from '../model/errors.ts';
import { classMethods, methods, type Call, type NativeFunction } from '../model/native.ts';
import { truncated } from '../model/numbers.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import { float } from '../model/values.ts';
import { asFloat, asText } from './arguments.ts';

/** Noon on 1 January 2025, in seconds. */
const START = 1_735_732_800;

class RTime extends RObject {
  constructor(readonly seconds: number) {
    super();
  }
  get cls(): RClass {
    return Core.Time;
  }
  get date(): Date {
    return new Date(this.seconds * 1000);
  }
}

const FIELDS: Record<string, [directive: string, width: number, read: (date: Date) => number]> = {
  year: ['Y', 4, (date) => date.getUTCFullYear()],
  'month mon': ['m', 2, (date) => date.getUTCMonth() + 1],
  'day mday': ['d', 2, (date) => date.getUTCDate()],
  wday: ['w', 1, (date) => date.getUTCDay()],
  hour: ['H', 2, (date) => date.getUTCHours()],
  min: ['M', 2, (date) => date.getUTCMinutes()],
  sec: ['S', 2, (date) => date.getUTCSeconds()],
  msec: ['L', 3, (date) => date.getUTCMilliseconds()],
};

function strftime(call: Call, { date }: RTime, template: string): Value {
  call.spend(40 * template.length);
  const spelled = template.replaceAll('%F', '%Y-%m-%d').replaceAll('%T', '%H:%M:%S');
  return call.string(
    spelled.replace(/%(.)/g, (directive, letter: string) => {
      const field = Object.values(FIELDS).find(([known]) => known === letter);
      if (field) return String(field[2](date)).padStart(field[1], '0');
      return letter === '%' ? '%' : directive;
    }),
  );
}

const part =
  (perSecond: number): NativeFunction<RTime> =>
  (_, { seconds }) =>
    truncated((seconds - Math.floor(seconds)) * perSecond);

const FIELD_RANGES: [least: number, most: number, refusal: (least: number, most: number) => Message][] = [
  [100, 9999, (least, most) => msg('A year is between {least} and {most}.', { least, most })],
  [1, 12, (least, most) => msg('A month is between {least} and {most}.', { least, most })],
  [1, 31, (least, most) => msg('A day is between {least} and {most}.', { least, most })],
  [0, 24, (least, most) => msg('An hour is between {least} and {most}.', { least, most })],
  [0, 59, (least, most) => msg('A minute is between {least} and {most}.', { least, most })],
  [0, 60, (least, most) => msg('A second is between {least} and {most}.', { least, most })],
];

/** A year and whatever follows it. There is one time zone, UTC. */
function secondsAt(call: Call, fields: readonly Value[]): number {
  const [year, month, day, hour, minute, second] = FIELD_RANGES.map(([least, most, refusal], n) => {
    const value = asFloat(call, fields[n] ?? least);
    if (!(value >= least && value < most + 1)) throw argumentError(refusal(least, most));
    return value;
  });
  return Date.UTC(year!, month! - 1, day, hour, minute) / 1000 + second!;
}

export const timeTables = [
  classMethods(Core.Time, {
    now: ({ host }) => new RTime(START + host.now()),
    'new utc gm local mktime (0..6)': (call, _, ...fields) =>
      new RTime(fields.length ? secondsAt(call, fields) : START + call.host.now()),
    at: (call, _, seconds) => new RTime(asFloat(call, seconds)),
  }),
  methods<RTime>(Core.Time, {
    ...Object.fromEntries(
      Object.entries(FIELDS).map(([names, [, , read]]): [string, NativeFunction<RTime>] => [
        names,
        (_, self) => truncated(read(self.date)),
      ]),
    ),
    usec: part(1e6),
    nsec: part(1e9),
    to_f: (_, self) => float(self.seconds),
    to_i: (_, self) => truncated(self.seconds),
    'utc localtime': (_, self) => self,
    '+': (call, self, seconds) => new RTime(self.seconds + asFloat(call, seconds)),
    '-': (call, self, other) =>
      other instanceof RTime ? float(self.seconds - other.seconds) : new RTime(self.seconds - asFloat(call, other)),
    '<=>': (_, self, other) => (other instanceof RTime ? Math.sign(self.seconds - other.seconds) || 0 : null),
    strftime: (call, self, template) => strftime(call, self, asText(call, template)),
    'to_s inspect': (call, self) => strftime(call, self, '%F %T UTC'),
  }),
];
