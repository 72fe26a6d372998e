import { msg, phrase } from '@tutti/words';
import {
  add,
  anyValue,
  argumentError,
  divide,
  invoke,
  isNumeric,
  isTruthy,
  modulo,
  multiply,
  nameOf,
  NativeProc,
  requireBlock,
  rest,
  send,
  subtract,
  symbol,
  toFloat,
  toText,
  inspect,
  type Numeric,
  type Value,
} from '../../ruby/index.ts';
import { Fraction } from '@tutti/time';
import { alias, builtin, numeric, optList, type Entry } from '../base/entry.ts';
import { gatherOpts, isOn } from '../base/opts.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { describeMap, RMap } from '../values/map.ts';
import { listItems } from '../values/ring.ts';
import { warped } from '../base/waiting.ts';

const BARS = [...'▁▂▃▄▅▆▇'];
/** What parsing costs, in steps. */
const PARSE_STEPS = { fixed: 200_000, perCharacter: 400 };

function print({ host, site }: SonicCall, text: string): null {
  host.services.log.print(host, site, text);
  return null;
}

const logged = (call: SonicCall, values: readonly Value[]): string =>
  call.string(
    values.map((value) => (value instanceof RMap ? describeMap(call, value, 'log') : inspect(call, value))).join(' '),
  ).text;

function sparkGraph(call: SonicCall, args: readonly Value[]): string {
  const values = (args.length === 1 && listItems(args[0])) || args;
  call.spend(10 * values.length);
  const heights = values.map((value) => {
    if (isNumeric(value)) return toFloat(value);
    if (nameOf(value) === undefined) return Number(value === true);
    return toFloat(call.sendNow(value, 'to_f') as Numeric);
  });
  const low = heights.reduce((a, b) => Math.min(a, b), Infinity);
  const span = heights.reduce((a, b) => Math.max(a, b), -Infinity) - low || 1;
  return heights.map((height) => BARS[Math.round(((height - low) / span) * (BARS.length - 1))]).join('');
}

const puts = builtin({
  name: 'puts',
  summary: phrase('Writes values in the log.'),
  example: 'puts "Hello", 1 + 2',
  effects: ['prints'],
  params: [rest(anyValue('values'))],
  run: (call, values) => print(call, logged(call, values)),
});

/** `isReserved` says whether a name is one of Sonic Pi's own functions. */
export function programFunctions(isReserved: (name: string) => boolean): Entry[] {
  function checkName(call: SonicCall, name: string): void {
    if (!isReserved(name) || call.runtime.hasOwnFunction(name)) return;
    throw argumentError(
      msg('There is already a function called {name}. Give yours another name, such as :my_{name}.', { name }),
      {
        code: 'reserved-name',
        range: call.site.argumentRanges[0],
      },
    );
  }

  return [
    builtin({
      name: 'define',
      summary: phrase('Gives a name to some code, so that you can run it by that name.'),
      example: 'define :riff do |root|\n  play root\n  sleep 0.5\n  play root + 7\n  sleep 0.5\nend\nriff 60\nriff 62',
      effects: ['defines', 'keepsBlock'],
      params: [symbol('name')],
      block: true,
      run: (call, name) => {
        const block = requireBlock(call);
        checkName(call, name);
        // Every call has to look its function up again afterwards.
        call.spend(300);
        call.runtime.defineFunction(name, block);
        return name;
      },
    }),
    builtin({
      name: 'defonce',
      summary: phrase('Runs its block once and gives a name to the result, which later runs keep.'),
      example: 'defonce :root do\n  rrand_i(48, 60)\nend\nplay root',
      effects: ['defines', 'warps'],
      params: [symbol('name'), optList],
      opts: ['override'],
      block: true,
      *run(call, name, opts) {
        const { host, runtime } = call;
        const block = requireBlock(call);
        checkName(call, name);
        if (runtime.hasOwnFunction(name) && !isTruthy(gatherOpts(call, opts).get('override'))) return null;
        // It has a new thread's settings and takes no time, but its value is there for the very next line.
        const inner = host.settingsForChild();
        const outer = host.settings;
        host.settings = inner;
        try {
          const value = yield* warped(host, Fraction.ZERO, invoke(block));
          runtime.defineFunction(name, new NativeProc(() => value, [value], 0));
        } finally {
          host.settings = outer;
        }
        return null;
      },
    }),
    builtin({
      name: 'ndefine',
      summary: phrase('Does nothing. Put an n in front of define to switch a definition off.'),
      example: 'ndefine :riff do\n  play 60\nend',
      effects: ['skipsBlock'],
      params: [anyValue('name')],
      block: true,
      run: () => null,
    }),
    builtin({
      name: 'comment',
      summary: phrase('Skips its block.'),
      example: 'comment do\n  play 60\nend',
      effects: ['skipsBlock'],
      params: [optList],
      block: true,
      run: (call) => requireBlock(call) && null,
    }),
    builtin({
      name: 'uncomment',
      summary: phrase('Runs its block. Swap it with comment to switch code on and off.'),
      example: 'uncomment do\n  play 60\nend',
      effects: ['runsBlock'],
      params: [optList],
      block: true,
      run: (call) => invoke(requireBlock(call)),
    }),
    builtin({
      name: 'on',
      summary: phrase('Runs its block if a value is true, or a number other than 0.'),
      example: 'on ring(1, 0).tick do\n  play 60\nend',
      effects: ['repeatsBlock'],
      params: [anyValue('condition')],
      block: true,
      run: (call, condition) => (isOn(call, condition) ? invoke(requireBlock(call)) : null),
    }),
    builtin({
      name: 'run_code',
      summary: phrase('Runs some text as a program of its own, on top of this one.'),
      example: 'run_code "play 60"',
      effects: ['evaluates'],
      params: [anyValue('text')],
      run: (call, code) => {
        const text = toText(call, code);
        call.spend(PARSE_STEPS.fixed + PARSE_STEPS.perCharacter * text.length);
        call.host.services.threads.runCode(call.host, call.site, text);
        return null;
      },
    }),
    puts,
    alias(puts, 'print', phrase('Another name for puts.')),
    builtin({
      name: 'p',
      summary: phrase('Gives its value back. As in Sonic Pi it writes nothing in the log: use puts for that.'),
      example: 'play p(60)',
      effects: ['prints'],
      params: [rest(anyValue('values'))],
      added: true,
      run: (call, values) => {
        const { host, site } = call;
        host.services.log.warn(host, site, 'silent-print', msg('p writes nothing in the log. Use puts.'), {
          ...site.nameRange,
          insert: 'puts',
        });
        return values.length > 1 ? call.array(values) : (values[0] ?? null);
      },
    }),
    builtin({
      name: 'spark',
      summary: phrase('Draws a little bar chart of some numbers in the log.'),
      example: 'spark scale(:c4, :major)',
      effects: ['prints'],
      params: [rest(anyValue('values'))],
      run: (call, values) => print(call, logged(call, [call.string(sparkGraph(call, values))])),
    }),
    builtin({
      name: 'spark_graph',
      summary: phrase('A little bar chart of some numbers, as text.'),
      example: 'puts spark_graph(1, 5, 3)',
      effects: [],
      params: [rest(anyValue('values'))],
      run: (call, values) => call.string(sparkGraph(call, values)),
    }),
    builtin({
      name: 'inc',
      summary: phrase('One more than a number.'),
      example: 'play inc(60)',
      effects: [],
      params: [anyValue('number')],
      run: (_, value) => send(value, '+', 1),
    }),
    builtin({
      name: 'dec',
      summary: phrase('One less than a number.'),
      example: 'play dec(60)',
      effects: [],
      params: [anyValue('number')],
      run: (_, value) => send(value, '-', 1),
    }),
    builtin({
      name: 'factor?',
      summary: phrase('Whether the second number goes into the first exactly.'),
      example: '8.times do\n  sample :bd_haus if factor?(tick, 4)\n  sleep 0.25\nend',
      effects: [],
      params: [numeric('number'), numeric('factor')],
      run: (call, value, factor) => toFloat(factor) !== 0 && toFloat(modulo(call, value, factor)) === 0,
    }),
    builtin({
      name: 'math_scale',
      summary: phrase('Moves a number from one range to the same place in another.'),
      example: 'puts math_scale(0.5, 0, 1, 60, 72)',
      effects: [],
      params: [numeric('value'), numeric('from_low'), numeric('from_high'), numeric('to_low'), numeric('to_high')],
      run: (call, value, fromLow, fromHigh, toLow, toHigh) => {
        const stretched = multiply(call, subtract(call, toHigh, toLow), subtract(call, value, fromLow));
        return add(call, divide(call, stretched, subtract(call, fromHigh, fromLow)), toLow);
      },
    }),
  ];
}
