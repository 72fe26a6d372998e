import { Circle, Headphones, Play, Square } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactElement } from 'react';
import { PanelBoundary } from '../../base/controls/error-boundary.tsx';
import { shortcutOf, withCommand } from '../../base/keyboard/shortcuts.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { minutesAndSeconds } from '../../base/words/words.ts';
import { useRoom } from '../room/index.ts';
import { PartMenu } from './part-menu.tsx';
import { PlayState } from './play-state.tsx';

function Recording(): ReactElement | undefined {
  const { recorder } = useRoom().visit.listening;
  const seconds = useStore(recorder.seconds);
  if (seconds === undefined) return undefined;
  return (
    <button className="button" onClick={() => recorder.finish()}>
      <Circle fill="currentColor" className="small-icon bad" /> {minutesAndSeconds(seconds)} {t('Save recording')}
    </button>
  );
}

export function Toolbar(): ReactElement {
  const { visit, editable } = useRoom();
  const { practising } = useStore(visit.state);
  const allowed = { run: editable, practise: visit.listening.mayPractise, stop: editable || practising };

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = shortcutOf(event);
    if (action !== 'run' && action !== 'practise' && action !== 'stop') return;
    if (document.querySelector('dialog[open]')) return;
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
      <button className="button go" title={withCommand('Enter')} disabled={!allowed.run} onClick={() => visit.run()}>
        <Play fill="currentColor" /> {t('Run')}
      </button>
      <button
        className="button"
        title={t('Play it just for you ({keys})', { keys: withCommand('Shift', 'Enter') })}
        hidden={visit.isSolo}
        disabled={!allowed.practise}
        aria-pressed={practising}
        onClick={() => visit.practise()}
      >
        <Headphones /> {t('Practise')}
      </button>
      <button className="button halt" title={withCommand('.')} disabled={!allowed.stop} onClick={() => visit.stop()}>
        <Square fill="currentColor" className="small-icon" /> {t('Stop')}
      </button>
      <PanelBoundary>
        <PlayState />
      </PanelBoundary>
      <Recording />
      <PartMenu />
    </div>
  );
}
