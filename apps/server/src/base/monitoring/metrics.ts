import { isSoundEvent, type RequestBody, type RoomEvent } from '@tutti/protocol';
import type { RoomTime } from '@tutti/time';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

let processRegistry: Registry | undefined;

/** The process's own figures. They are gathered once, however many servers it builds. */
function ofProcess(): Registry {
  if (!processRegistry) collectDefaultMetrics({ register: (processRegistry = new Registry()) });
  return processRegistry;
}

/** A server's figures for Prometheus. No label names a person or a room. */
export class Metrics {
  private readonly registry = new Registry();
  readonly workerFailures = this.counter('worker_failures', 'Room workers that ended or hung.', {
    how: ['ended', 'hung'],
  });
  readonly cutOffs = this.counter('cut_off_connections', 'Connections that flooded or stopped reading.', {
    reason: ['flood', 'unread'],
  });
  readonly refusedAsFull = this.counter('refused_as_full', 'Times that a room was told that the server is full.');
  readonly faults = this.counter('faults', "Failures of the server's own work.");
  private readonly events = this.counter('events', 'Sound events sent by rooms.');
  private readonly lateEvents = this.counter(
    'late_events',
    'Sound events that left the server after their time, or that browsers say came too late to play.',
    { where: ['server', 'browser'] },
  );
  private readonly lead = new Histogram({
    name: 'tutti_event_lead_seconds',
    help: 'How long before it is heard the most urgent event of a message left the server.',
    buckets: [0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.45, 0.48, 1],
    registers: [this.registry],
  });
  private readonly clockError = new Histogram({
    name: 'tutti_clock_error_seconds',
    help: "Browsers' own estimates of how far their clocks are from their rooms'.",
    buckets: [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1],
    registers: [this.registry],
  });

  constructor() {
    ofProcess();
  }

  gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name: `tutti_${name}`,
      help,
      registers: [this.registry],
      collect() {
        this.set(read());
      },
    });
  }

  sent(events: RoomEvent[], now: RoomTime): void {
    const leads = events.filter(isSoundEvent).map(({ t }) => t - now);
    if (leads.length === 0) return;
    this.events.inc(leads.length);
    this.lead.observe(leads.reduce((least, lead) => Math.min(least, lead)));
    const late = leads.filter((lead) => lead < 0).length;
    if (late > 0) this.lateEvents.inc({ where: 'server' }, late);
  }

  reported({ clockError, late }: RequestBody<'ping'>): void {
    if (clockError !== undefined) this.clockError.observe(clockError);
    if (late) this.lateEvents.inc({ where: 'browser' }, late);
  }

  async report(): Promise<{ type: string; text: string }> {
    return { type: this.registry.contentType, text: await Registry.merge([ofProcess(), this.registry]).metrics() };
  }

  /** Each series starts at 0, so that a rate can be taken of its first increase. */
  private counter(name: string, help: string, labels: Record<string, string[]> = {}): Counter {
    const registers = [this.registry];
    const counter = new Counter({ name: `tutti_${name}_total`, help, labelNames: Object.keys(labels), registers });
    for (const [label, values] of Object.entries(labels))
      for (const value of values) counter.inc({ [label]: value }, 0);
    return counter;
  }
}
