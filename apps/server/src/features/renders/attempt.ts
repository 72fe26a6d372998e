import { phrase } from '@tutti/words';
import type { Database } from '../../base/database/schema.ts';
import { CHUNK_BYTES, readSound } from '../../base/database/sounds.ts';
import { audioFiles } from '../../base/installation/audio-files.ts';
import { playable, readVersion } from '../pieces/index.ts';
import { addChunk, finishAttempt, updateAttempt, type Attempt } from './renders.ts';
import { renderConfined, RendererLost } from './sound-process.ts';

const HEARTBEAT_MS = 500;
/** A piece that brings down its renderer is tried twice. Tries that a crashed server cut off count for less. */
const TRIES = { lost: 2, all: 10 };
const FAILED = phrase('Tutti could not make the sound of this piece. It may play too much at once. Its code is safe.');

class Superseded extends Error {}

async function renderAndStore(
  db: Database,
  attempt: Attempt,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<void> {
  const version = await readVersion(db, attempt.versionId);
  if (!version) return;
  let [held, chunks] = [Buffer.alloc(0), 0];
  async function store(least: number): Promise<void> {
    while (held.length >= least) {
      if (!(await addChunk(db, attempt, chunks++, held.subarray(0, CHUNK_BYTES)))) throw new Superseded();
      held = held.subarray(CHUNK_BYTES);
    }
  }
  async function recording(id: string): Promise<Uint8Array> {
    const sound = version?.samples.some((sample) => sample.id === id) && (await readSound(db, 'keptSamples', id));
    if (!sound) throw new Superseded();
    return sound;
  }
  const { format, seconds, faded } = attempt;
  const score = await renderConfined({
    order: { piece: playable(version), format, seconds, faded },
    assets: { ...audioFiles, recording },
    signal,
    write(bytes, progress) {
      onProgress(progress);
      held = Buffer.concat([held, bytes]);
      return store(CHUNK_BYTES);
    },
  });
  const bytes = chunks * CHUNK_BYTES + held.length;
  await store(1);
  await finishAttempt(db, attempt, bytes, score);
}

/** Leaves the render done, failed or waiting again. If the database is away it throws, and the render is reclaimed later. */
export async function runAttempt(db: Database, attempt: Attempt, stopping: AbortSignal): Promise<void> {
  const stop = new AbortController();
  const onStopping = (): void => stop.abort(stopping.reason);
  stopping.addEventListener('abort', onStopping);
  let progress = 0;
  let beating = false;
  const heartbeat = setInterval(() => {
    if (beating) return;
    beating = true;
    updateAttempt(db, attempt, { progress })
      .then((isOurs) => isOurs || stop.abort(new Superseded()))
      .catch(() => undefined)
      .finally(() => (beating = false));
  }, HEARTBEAT_MS);
  try {
    stopping.throwIfAborted();
    await renderAndStore(db, attempt, stop.signal, (done) => (progress = done));
  } catch (error) {
    if (error instanceof Superseded) return;
    const isLost = error instanceof RendererLost;
    const failed = !stopping.aborted && attempt.attempt >= (isLost ? TRIES.lost : TRIES.all);
    await updateAttempt(db, attempt, failed ? { state: 'failed', problem: FAILED } : { state: 'queued', progress: 0 });
    if (!stopping.aborted) throw error;
  } finally {
    clearInterval(heartbeat);
    stopping.removeEventListener('abort', onStopping);
  }
}
