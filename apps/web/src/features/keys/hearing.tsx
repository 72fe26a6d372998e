import { Eraser, PencilLine, Radio } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { codeOf } from './phrase.ts';
import { usePhrase } from './use-phrase.ts';

const PIANO_CODE = 'live_tiles :piano do |input|\n  input.keys\nend\n';
const NOTES_SHOWN = 8;

/** Who hears the keys, and the button that writes down what was played on them. */
export function Hearing({ isLive }: { isLive: boolean }): ReactElement {
  const { visit, room, editable, editor } = useRoom();
  const { practising } = useStore(visit.state);
  const online = useStore(visit.connection.status).state === 'online';
  const [played, forget] = usePhrase(isLive);
  if (!practising && !editable) return <p>{t('You cannot play the keys of this part just now.')}</p>;
  if (!practising && !online) return <p>{t('You are offline. The keys still work in Practise.')}</p>;

  function whoHears(): string {
    if (isLive && practising) return t('Play the piano, or click it and use your computer’s keys.');
    if (isLive) return t('The room hears your keys a moment after you play them. In Practise they sound at once.');
    if (!visit.listening.mayPractise) return t('Your teacher has turned your sound off for now.');
    return t('Play some keys. Tutti can write them down.');
  }

  function writeDown(): void {
    if (!editor) return;
    const { state } = editor.view;
    const above = state.sliceDoc(0, state.doc.lineAt(state.selection.main.head).to);
    const ownTempo = [...above.matchAll(/^\s*use_bpm[ (]+([\d.]+)/gm)].at(-1)?.[1];
    insertLines(editor.view, codeOf(played, (!room.settings.tempoLock && Number(ownTempo)) || room.settings.bpm));
    forget();
  }

  function playLive(): void {
    if (!editor) return;
    const { doc } = editor.view.state;
    const insert = doc.length > 0 ? `\n\n${PIANO_CODE}` : PIANO_CODE;
    if (!/^\s*live_tiles\b/m.test(doc.toString())) editor.view.dispatch({ changes: { from: doc.length, insert } });
    if (practising) visit.practise();
    else visit.run();
  }

  if (played.length > 0 && !isLive)
    return (
      <>
        <p>
          {t('You played', undefined, 'label before the numbers of the notes')}
          <code translate="no">
            {played.length > NOTES_SHOWN && '… '}
            {played
              .slice(-NOTES_SHOWN)
              .map(({ note }) => note)
              .join(' ')}
          </code>
        </p>
        <button className="button small primary" disabled={!editable} onClick={writeDown}>
          <PencilLine /> {t('Write it down')}
        </button>
        <button className="button small icon" aria-label={t('Clear')} title={t('Clear')} onClick={forget}>
          <Eraser />
        </button>
      </>
    );
  return (
    <>
      <p aria-live="polite">{whoHears()}</p>
      {!isLive && (
        <button
          className="button small"
          title={t('Adds code that plays your keys, so that the room can hear them')}
          disabled={!editable}
          onClick={playLive}
        >
          <Radio /> {t('Play live')}
        </button>
      )}
    </>
  );
}
