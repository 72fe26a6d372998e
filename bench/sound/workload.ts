import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { perform } from '@tutti/lang';
import { isSoundEvent, type SoundEvent } from '@tutti/protocol';
import { loadParser } from '../../apps/server/src/base/installation/prism.ts';

export const workloadFile = (name: string): string => fileURLToPath(new URL(`../workloads/${name}`, import.meta.url));

/** What a room plays when each of its parts runs the same workload. It fails if the room's budget cuts anything. */
export async function workloadEvents(name: string, count: number, seconds: number): Promise<SoundEvent[]> {
  const source = readFileSync(workloadFile(name), 'utf8');
  const parts = Array.from({ length: count }, (_, index) => ({ id: String(index), source }));
  const events = perform({ parser: await loadParser(), parts, seconds });
  for (const event of events) if ('diagnostic' in event) throw new Error(`${name}: ${event.diagnostic.message}`);
  return events.filter(isSoundEvent);
}
