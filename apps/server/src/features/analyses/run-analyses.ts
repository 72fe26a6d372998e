import { createHash } from 'node:crypto';
import type { PartId, PartSource } from '@tutti/protocol';
import { ANALYSER_VERSION, type Surroundings } from '@tutti/sessions';
import { outlastOutage } from '../../base/database/outage.ts';
import type { InTurn } from '../../base/helpers/in-turn.ts';
import { newId } from '../../base/helpers/tokens.ts';
import type { RecordedRoom, RunRecords } from '../live-rooms/index.ts';
import type { AnalysisProcess } from './analysis-process.ts';
import { findAnalysis, saveRun } from './runs.ts';

/** Past this much waiting in one room, a run is played but not kept. */
const WAITING_LIMIT = { runs: 300, characters: 5_000_000 };

function keyOf(source: string, others: PartSource[], { settings, samples }: Surroundings): string {
  const inputs = [ANALYSER_VERSION, settings, samples.map(({ id, name }) => [id, name]), source, others];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

/** Stores each of a room's runs with its analysis, and keeps track of which parts wait on which. */
export class RunAnalyses implements RunRecords {
  /** The parts whose latest run waits for another part's cue. */
  private readonly listeners = new Set<PartId>();
  private done: Promise<void> = Promise.resolve();
  private readonly waiting = { runs: 0, characters: 0 };

  constructor(
    private readonly room: RecordedRoom,
    private readonly analysisProcess: AnalysisProcess,
  ) {}

  /** It works in the background, in the order of the runs. */
  add(part: PartId, source: string): void {
    const { room, waiting } = this;
    if (waiting.runs >= WAITING_LIMIT.runs || waiting.characters > WAITING_LIMIT.characters)
      // eslint-disable-next-line lingui/no-unlocalized-strings -- for the log
      return room.services.onFault("Too many of a room's runs are waiting to be stored, so one was left out.");
    const { bpm, barLength, tempoLock, scheduleAhead, syncRule } = room.view.settings;
    const surroundings = { settings: { bpm, barLength, tempoLock, scheduleAhead, syncRule }, samples: room.samples };
    const own = { id: part, name: room.parts.find(part)?.author.name ?? '', source };
    const others = room.playing().filter(({ id }) => id !== part);
    const ranAt = new Date();
    waiting.runs++;
    waiting.characters += source.length;
    this.done = this.done
      .then(() => this.store(own, others, surroundings, ranAt))
      .finally(() => {
        waiting.runs--;
        waiting.characters -= source.length;
      })
      .then(() => (waiting.runs === 0 ? this.findFollowers(surroundings) : undefined))
      .catch(room.services.onFault);
  }

  flushed(): Promise<void> {
    return this.done;
  }

  private async store(own: PartSource, others: PartSource[], surroundings: Surroundings, ranAt: Date): Promise<void> {
    const { db, serverLease, inBackground, onFault } = this.room.services;
    const patiently: InTurn = (query) => outlastOutage(() => inBackground(query), serverLease.ended, onFault);
    const { id: partId, source } = own;
    const keyAlone = keyOf(source, [], surroundings);
    const known = await patiently(() => findAnalysis(db, partId, keyAlone));
    const { analysis, listens } = known
      ? { analysis: known, listens: false }
      : await this.analysisProcess.part(own, others, surroundings);
    if (listens) this.listeners.add(partId);
    else this.listeners.delete(partId);
    const key = listens ? keyOf(source, [own, ...others], surroundings) : keyAlone;
    const run = { id: newId(), partId, ranAt, source, analysis, key };
    await patiently(() => serverLease.write((trx) => saveRun(trx, run)));
  }

  private async findFollowers(surroundings: Surroundings): Promise<void> {
    const { room } = this;
    const playing = room.playing();
    const waits = playing.some(({ id }) => this.listeners.has(id))
      ? await this.analysisProcess.waits(playing, surroundings)
      : [];
    for (const { id } of room.parts.all) {
      const followers = waits
        .filter(({ sender }) => sender === id)
        .map(({ listener, cue }) => ({ part: listener, cue }));
      room.parts.update(id, { followers });
    }
  }
}
