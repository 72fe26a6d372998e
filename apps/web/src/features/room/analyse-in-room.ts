import type { PartId } from '@tutti/protocol';
import type { PartFindings } from '@tutti/sessions';
import { t } from '../../base/words/translate.ts';
import type { Visit } from './visit.ts';

/** Analyses a part's text. Only if it waits for a cue that it does not send is the room asked what else is playing. */
export async function analyseInRoom(
  { connection, language }: Visit,
  id: PartId,
  source: string,
): Promise<PartFindings> {
  const state = connection.state.get();
  if (!state) throw new Error(t('The room has not opened.'));
  const own = { id, source, name: state.parts.find((part) => part.id === id)?.author.name ?? '' };
  const alone = await language.analyse(own, [], state.room.settings);
  const playing = alone.listens ? await connection.request('playing', {}).catch(() => []) : [];
  return playing.length > 0 ? language.analyse(own, playing, state.room.settings) : alone;
}
