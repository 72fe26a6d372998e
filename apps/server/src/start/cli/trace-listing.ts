import type { TraceEvent } from '@tutti/lang';

const short = (value: number): string => String(Number(value.toFixed(4)));

/** A program's own text must not move the cursor or recolour the terminal. */
const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (control) => (control === '\n' ? '\n    ' : '\uFFFD'));

function details({ name, opts = {}, fx = [], of, args, text, message, cause }: TraceEvent): string {
  if (name === undefined) return text ?? message ?? '';
  const values = args ?? Object.entries(opts).map(([opt, value]) => `${opt}: ${short(value)}`);
  return [
    [`:${name}`, ...values].join(', '),
    of === undefined ? '' : ` (begun at ${short(of)})`,
    fx.length > 0 ? ` in ${fx.join(' > ')}` : '',
    cause ? ' to fit the budget' : '',
  ].join('');
}

/** One line of the readable listing. */
export function describeEvent(event: TraceEvent): string {
  const place = `${event.part === undefined ? 'line ' : `${event.part}:`}${event.line ?? 1}`;
  return `${event.t.toFixed(3).padStart(9)}  ${printable(`${place.padEnd(8)}  ${event.kind.padEnd(7)}  ${details(event)}`)}\n`;
}
