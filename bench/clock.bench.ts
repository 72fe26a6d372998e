// Tutti's clock beside @ircam/sync and timesync, on the same simulated devices and delays.
import { PEERS, tutti, type Follower } from './clock/followers.ts';
import { JITTERS, makeDevice, type Jitter } from './clock/network.ts';
import { simulate, type Outcome } from './clock/simulate.ts';
import { quantile, report } from './report.ts';

const DEVICES = 30;
const SECONDS = 3600;

async function measure(follower: Follower, jitter: Jitter): Promise<{ p95: number; row: object }> {
  const outcomes: Outcome[] = [];
  for (let seed = 1; seed <= DEVICES; seed++)
    outcomes.push(await simulate(follower, makeDevice(seed, jitter), SECONDS));
  const errors = outcomes.flatMap((outcome) => outcome.errors);
  const ms = (share: number): number => Number((quantile(errors, share) * 1000).toPrecision(3));
  const within = (seconds: number): number =>
    Number(((100 * errors.filter((error) => error <= seconds).length) / errors.length).toFixed(3));
  const row = {
    'p95 ms': ms(0.95),
    'p99.9 ms': ms(0.999),
    '% in 2 ms': within(0.002),
    '% in 5 ms': within(0.005),
    'slowest start s': Number(Math.max(...outcomes.map(({ inTimeAfter }) => inTimeAfter)).toFixed(2)),
    'pings/s': Number((outcomes.reduce((sum, { pings }) => sum + pings, 0) / DEVICES / SECONDS).toFixed(3)),
    'steps back': outcomes.reduce((sum, { stepsBack }) => sum + stepsBack, 0),
  };
  return { p95: ms(0.95), row };
}

export async function run(): Promise<void> {
  for (const [name, jitter] of Object.entries(JITTERS)) {
    const ours = await measure(tutti, jitter);
    const rows: Record<string, object> = { Tutti: ours.row };
    let best = { label: '', value: Infinity };
    for (const [label, follower] of Object.entries(PEERS)) {
      const { p95, row } = await measure(follower, jitter);
      rows[label] = row;
      if (p95 < best.value) best = { label, value: p95 };
    }
    report(
      `${DEVICES} devices for an hour, ${name} jitter: 95th percentile of the error`,
      'ms',
      { label: 'Tutti', value: ours.p95 },
      best,
      'at most 0.5',
    );
    console.table(rows);
  }
}
