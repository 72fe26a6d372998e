import type { RenderStatus } from '@tutti/protocol/piece-schemas';
import { WordedError } from '@tutti/words';
import { ApiError } from '../../base/api/api.ts';
import { t } from '../../base/words/translate.ts';

const ASK_EVERY_MS = 700;
const ASK_LATER_MS = 3000;

export interface RenderProgress {
  words: string;
  /** 0 to 1. Absent while it waits. */
  done?: number;
}

export const WAITING: RenderProgress = { words: t('Waiting to make the sound…') };

/** Asks for a render until it is done, through a restart of the server too. Rejects with words for a pupil. */
export async function followRender(
  ask: () => Promise<RenderStatus>,
  onProgress: (progress: RenderProgress) => void,
  signal: AbortSignal,
): Promise<RenderStatus> {
  for (;;) {
    signal.throwIfAborted();
    const status = await ask().catch((error: ApiError) => {
      if (!error.mayPass) throw error;
      return error;
    });
    signal.throwIfAborted();
    const isRefused = status instanceof ApiError;
    if (isRefused) onProgress(status.status === 429 ? WAITING : { words: t('Tutti cannot be reached. Trying again…') });
    else if (status.state === 'done') return status;
    else if (status.state === 'failed') throw new WordedError(status.problemWords ?? { message: status.problem ?? '' });
    else onProgress(status.state === 'queued' ? WAITING : { words: t('Making the sound…'), done: status.progress });
    await new Promise((resolve) => setTimeout(resolve, isRefused ? ASK_LATER_MS : ASK_EVERY_MS));
  }
}
