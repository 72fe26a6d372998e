import { Eraser, PencilLine, Radio } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { codeOf } from './phrase.ts';
import { usePhrase } from './use-phrase.ts';

const PIANO = 'live_tiles :piano do |input|\n  input.keys\nend\n';
const NOTES_SHOWN = 8;

/** Who hears the keys, and the button that writes down what was played on them. */
export function Hearing({ isLive }: { isLive: boolean }): ReactElement {
  const { visit, room, editable, editor } = useRoom();
  const { practising } = useStore(visit.state);
  const online = useStore(visit.connection.status).state === 'online';
  const [phrase, forget] = usePhrase(isLive);
  if (!practising && !editable) return <p>You cannot play the keys of this part just now.</p>;
  if (!practising && !online) return <p>You are offline. The keys still work in Practise.</p>;

  function whoHears(): string {
    if (isLive && practising) return 'Play the piano, or click it and use your computer’s keys.';
    if (isLive) return 'The room hears your keys a moment after you play them. In Practise they sound at once.';
    if (!visit.listening.mayPractise) return 'Your teacher has turned your sound off for now.';
    return 'Play some keys. Tutti can write them down.';
  }

  function writeDown(): void {
    if (!editor) return;
    const { state } = editor.view;
    const above = state.sliceDoc(0, state.doc.lineAt(state.selection.main.head).to);
    const ownTempo = [...above.matchAll(/^\s*use_bpm[ (]+([\d.]+)/gm)].at(-1)?.[1];
    insertLines(editor.view, codeOf(phrase, (!room.settings.tempoLock && Number(ownTempo)) || room.settings.bpm));
    forget();
  }

  function playLive(): void {
    if (!editor) return;
    const { doc } = editor.view.state;
    const insert = doc.length > 0 ? `\n\n${PIANO}` : PIANO;
    if (!/^\s*live_tiles\b/m.test(doc.toString())) editor.view.dispatch({ changes: { from: doc.length, insert } });
    if (practising) visit.practise();
    else visit.run();
  }

  if (phrase.length > 0 && !isLive)
    return (
      <>
        <p>
          You played
          <code translate="no">
            {phrase.length > NOTES_SHOWN && '… '}
            {phrase
              .slice(-NOTES_SHOWN)
              .map(({ note }) => note)
              .join(' ')}
          </code>
        </p>
        <button className="button small primary" disabled={!editable} onClick={writeDown}>
          <PencilLine /> Write it down
        </button>
        <button className="button small icon" aria-label="Clear" title="Clear" onClick={forget}>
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
          title="Adds code that plays your keys, so that the room can hear them"
          disabled={!editable}
          onClick={playLive}
        >
          <Radio /> Play live
        </button>
      )}
    </>
  );
}
