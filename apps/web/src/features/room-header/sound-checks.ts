import { audioUrl } from '../../base/api/audio-assets.ts';
import { whyUnreachable } from '../../base/api/unreachable.ts';
import { preferences } from '../../base/state/preferences.ts';
import { t } from '../../base/words/translate.ts';
import type { Visit } from '../room/index.ts';

export interface SoundCheckStep {
  name: string;
  /** What to do if it fails. */
  remedy: string;
  passes: (visit: Visit) => Promise<boolean>;
}

const STEP_LIMIT_MS = 8000;
const POLL_MS = 25;
const SAMPLE = 'loop_amen';

/** Whether a condition comes true before the step's time is up. */
async function comesTrue(condition: () => boolean): Promise<boolean> {
  for (const end = performance.now() + STEP_LIMIT_MS; performance.now() < end;) {
    if (condition()) return true;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return false;
}

const succeeds = (work: Promise<unknown>): Promise<boolean> =>
  work.then((result) => result !== false).catch(() => false);

const canFetch = (url: string): Promise<boolean> =>
  succeeds(fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(STEP_LIMIT_MS) }).then(({ ok }) => ok));

/** Each link in the chain from the server to the speaker, in order. */
export const SOUND_CHECKS: SoundCheckStep[] = [
  {
    name: t('Connection'),
    get remedy() {
      return whyUnreachable();
    },
    passes: ({ connection }) =>
      connection.alone ? canFetch(location.pathname) : succeeds(connection.request('ping', {})),
  },
  {
    name: t('Sound engine'),
    remedy: t(
      'The sound engine did not load. Reload the page. If it happens again, a web filter may be blocking WebAssembly.',
    ),
    async passes({ listening: { player } }) {
      await comesTrue(() => player.engine !== 'loading');
      return player.engine === 'ready';
    },
  },
  {
    name: t('Samples'),
    remedy: t('The samples do not download. A web filter may be blocking sound files.'),
    passes: () => canFetch(audioUrl(`samples/${SAMPLE}.flac`)),
  },
  {
    name: t('Output', undefined, 'of sound'),
    remedy: t(
      'The browser is not playing sound. Check the volume in Settings, plug the headphones in again, and reload the page.',
    ),
    async passes({ listening: { player, preview } }) {
      if (preferences.get().volume === 0 || !(await comesTrue(() => player.state.get().phase === 'playing')))
        return false;
      preview.play({ kind: 'sample', name: SAMPLE });
      const samples = new Float32Array(player.output.scope.fftSize);
      return comesTrue(() => {
        player.output.scope.getFloatTimeDomainData(samples);
        return samples.some((value) => Math.abs(value) > 0.01);
      });
    },
  },
];
