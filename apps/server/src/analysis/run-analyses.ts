import { createHash } from 'node:crypto';
import type { PartId, PartSource } from '@tutti/protocol';
import { ANALYSER_VERSION, type Surroundings } from '@tutti/sessions';
import type { LiveRoom } from '../rooms/live-room.ts';
import { findAnalysis, saveRun } from '../storage/runs.ts';

/** Every room starts from this rule. A text that picks the other says so itself. */
const SYNC_RULE = 'together';

function keyOf(source: string, others: PartSource[], { settings, samples }: Surroundings): string {
  const inputs = [ANALYSER_VERSION, SYNC_RULE, settings, samples.map(({ id, name }) => [id, name]), source, others];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

/** Stores each of a room's runs with its analysis, and keeps track of which parts wait on which. */
export class RunAnalyses {
  /** The parts whose latest run waits for another part's cue. */
  private readonly listeners = new Set<PartId>();
  private done: Promise<void> = Promise.resolve();

  constructor(private readonly room: LiveRoom) {}

  /** It works in the background, in the order of the runs. */
  add(part: PartId, source: string): void {
    const { room } = this;
    const { bpm, barLength, tempoLock } = room.view.settings;
    const surroundings = { settings: { bpm, barLength, tempoLock }, samples: room.samples };
    const own = { id: part, name: room.roster.find(part)?.author.name ?? '', source };
    const others = room.playing().filter(({ id }) => id !== part);
    const ranAt = new Date();
    this.done = this.done
      .then(() => this.store(own, others, surroundings, ranAt))
      .then(() => this.findFollowers(surroundings))
      .catch(room.services.onFault);
  }

  flushed(): Promise<void> {
    return this.done;
  }

  private async store(own: PartSource, others: PartSource[], surroundings: Surroundings, ranAt: Date): Promise<void> {
    const { db, analyst } = this.room.services;
    const { id: partId, source } = own;
    const keyAlone = keyOf(source, [], surroundings);
    const known = await findAnalysis(db, partId, keyAlone);
    const { analysis, listens } = known
      ? { analysis: known, listens: false }
      : await analyst.part(own, others, surroundings);
    if (listens) this.listeners.add(partId);
    else this.listeners.delete(partId);
    await saveRun(db, {
      partId,
      ranAt,
      source,
      analysis,
      key: listens ? keyOf(source, [own, ...others], surroundings) : keyAlone,
    });
  }

  private async findFollowers(surroundings: Surroundings): Promise<void> {
    const { room } = this;
    const playing = room.playing();
    const waits = playing.some(({ id }) => this.listeners.has(id))
      ? await room.services.analyst.waits(playing, surroundings)
      : [];
    for (const { id } of room.roster.all) {
      const followers = waits
        .filter(({ sender }) => sender === id)
        .map(({ listener, cue }) => ({ part: listener, cue }));
      room.roster.update(id, { followers });
    }
  }
}
