import { Circle, Headphones, Play, Square } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { minutesAndSeconds } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import { PartMenu } from './part-menu.tsx';
import { PlayState } from './play-state.tsx';

/** Ctrl or Cmd with Enter or a full stop, and Sonic Pi's Alt+R and Alt+S. */
function shortcut({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): 'run' | 'practise' | 'stop' | undefined {
  // Ctrl and Alt together are AltGr, which types letters.
  if (altKey) return ctrlKey ? undefined : ({ KeyR: 'run', KeyS: 'stop' } as const)[code];
  if (!ctrlKey && !metaKey) return undefined;
  if (key === 'Enter') return shiftKey ? 'practise' : 'run';
  return key === '.' ? 'stop' : undefined;
}

function Recording(): ReactElement | undefined {
  const { recorder } = useRoom().visit.listening;
  const seconds = useStore(recorder.seconds);
  if (seconds === undefined) return undefined;
  return (
    <button className="button" onClick={() => recorder.finish()}>
      <Circle fill="currentColor" className="small-icon bad" /> {minutesAndSeconds(seconds)} Save recording
    </button>
  );
}

export function Toolbar(): ReactElement {
  const { visit, editable } = useRoom();
  const { practising } = useStore(visit.state);
  const allowed = { run: editable, practise: visit.listening.mayPractise, stop: editable || practising };

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = shortcut(event);
    if (!action || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    if (allowed[action] && !event.repeat) visit[action]();
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('keydown', (event) => onKey(event), listening);
    return () => listening.abort();
  }, []);

  return (
    <div className="toolbar">
      <button className="button go" title="Ctrl+Enter" disabled={!allowed.run} onClick={() => visit.run()}>
        <Play fill="currentColor" /> Run
      </button>
      <button
        className="button"
        title="Play it just for you (Ctrl+Shift+Enter)"
        hidden={visit.connection.alone}
        disabled={!allowed.practise}
        aria-pressed={practising}
        onClick={() => visit.practise()}
      >
        <Headphones /> Practise
      </button>
      <button className="button" title="Ctrl+." disabled={!allowed.stop} onClick={() => visit.stop()}>
        <Square fill="currentColor" className="small-icon" /> Stop
      </button>
      <PlayState />
      <Recording />
      <PartMenu />
    </div>
  );
}
