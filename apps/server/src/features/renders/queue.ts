import type { RenderStatus, SoundFormat } from '@tutti/protocol/piece-schemas';
import { messageFor } from '@tutti/words';
import type PgBoss from 'pg-boss';
import { beginAttempt, reclaimRenders, trimRenders, wantRender, type RenderChoice } from './renders.ts';
import type { Database } from '../../base/database/schema.ts';
import { succeedsWithin } from '../../base/helpers/within.ts';
import { runAttempt } from './attempt.ts';
import { RENDER_JOBS, startJobs, type RenderJob } from './jobs.ts';

export interface RenderLimits {
  /** How often it looks for work that it was not told of. */
  lookMs: number;
  /** A render whose server has given no sign for this long is taken back. */
  quietSeconds: number;
  /** Bytes of sound that are kept in case they are asked for again. */
  keptBytes: Record<SoundFormat, number>;
}

/** `awaited` is for a listener without an account, whom `askedBy` cannot name. */
type Wish = RenderChoice & { askedBy?: string; awaited?: true };

const LIMITS: RenderLimits = { lookMs: 2000, quietSeconds: 8, keptBytes: { mp3: 1e9, wav: 5e8 } };
const MAINTAIN_EVERY_MS = 3_600_000;
/** How long a shutdown waits for a database that is away. */
const LAST_WRITE_MS = 3000;

/** This server's share of the rendering: one piece at a time, from the queue that all servers share. */
export class RenderQueue {
  private readonly limits: RenderLimits;
  private readonly stopping = new AbortController();
  private readonly timer: NodeJS.Timeout;
  /** Started when there is first something to render. */
  private boss: Promise<PgBoss> | undefined;
  private working: Promise<void> | undefined;
  private maintainedAt = -Infinity;
  private lookedAt = -Infinity;
  private failing = false;

  constructor(
    private readonly db: Database,
    private readonly onFault: (fault: unknown) => void,
    limits: Partial<RenderLimits> = {},
  ) {
    this.limits = { ...LIMITS, ...limits };
    this.timer = setInterval(() => this.wake(), this.limits.lookMs).unref();
  }

  /** Asks for a version's sound, and says how far it has got. Asking again is how to follow it. */
  async request(versionId: string, { awaited, ...wish }: Wish = {}): Promise<RenderStatus> {
    const { render, isNew } = await wantRender(this.db, versionId, wish);
    if (isNew) {
      // If this fails, the next look at our own table sends the job.
      await this.send(render.id, Boolean(wish.askedBy)).catch(this.onFault);
      this.wake();
    }
    // Its job may stand behind a whole competition's entries, so it gets a second one at the front.
    if (render.state === 'queued' && (awaited ?? (wish.askedBy && !isNew)))
      await this.send(render.id, true, `${render.id} awaited`).catch(this.onFault);
    const { id, state, progress, seconds, faded, problem } = render;
    return {
      id,
      state,
      progress,
      seconds,
      faded,
      problem,
      problemWords: problem === null ? undefined : messageFor(problem),
    };
  }

  /** A render that is under way goes back to the queue. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    if (this.working) await succeedsWithin(LAST_WRITE_MS, this.working);
    void this.boss?.then((boss) => boss.stop({ graceful: false })).catch(() => undefined);
  }

  private jobs(): Promise<PgBoss> {
    this.boss ??= startJobs(this.db).catch((error: unknown) => {
      this.boss = undefined;
      throw error;
    });
    return this.boss;
  }

  /** What somebody is waiting for goes first. */
  private async send(render: string, awaited: boolean, singletonKey = render): Promise<void> {
    const job: RenderJob = { render };
    await (await this.jobs()).send(RENDER_JOBS, job, { singletonKey, priority: awaited ? 1 : 0 });
  }

  private wake(): void {
    if (this.stopping.signal.aborted) return;
    this.working ??= this.work()
      .then(
        () => void (this.failing = false),
        (fault: unknown) => {
          // While the database is away, once is enough.
          if (!this.failing) this.onFault(fault);
          this.failing = true;
        },
      )
      .finally(() => (this.working = undefined));
  }

  private async work(): Promise<void> {
    const { db, limits, stopping } = this;
    const waiting = await reclaimRenders(db, limits.quietSeconds);
    if (waiting.length === 0) return;
    const boss = await this.jobs();
    // Jobs are missing after a crash or a restore. Sending one that is there already does nothing.
    if ((await boss.getQueueSize(RENDER_JOBS)) < waiting.length)
      for (const { id, askedBy } of waiting) await this.send(id, Boolean(askedBy));
    this.lookedAt = performance.now();
    while (!stopping.signal.aborted) {
      const [job] = await boss.fetch<RenderJob>(RENDER_JOBS);
      if (!job) break;
      try {
        const attempt = await beginAttempt(db, job.data.render);
        if (attempt) await runAttempt(db, attempt, stopping.signal);
      } finally {
        await boss.deleteJob(RENDER_JOBS, job.id);
      }
      await trimRenders(db, limits.keptBytes);
      // A long queue must not keep a crashed server's render waiting behind it.
      if (performance.now() - this.lookedAt > 1000 * limits.quietSeconds) return this.work();
    }
    if (performance.now() - this.maintainedAt < MAINTAIN_EVERY_MS) return;
    this.maintainedAt = performance.now();
    await boss.maintain();
  }
}
