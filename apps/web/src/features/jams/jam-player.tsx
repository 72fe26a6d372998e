import { JAM_LIMITS, type JamSummary } from '@tutti/protocol';
import { Download, Pause, Play } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useLive } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
import { minutesAndSeconds } from '../../base/words/words.ts';
import { LiveTimeline } from '../playing/index.ts';
import { RoomContext, useRoom } from '../room/index.ts';
import { JamDeck, type JamPath, type DeckState } from './jam-deck.ts';

/** With no part of their own, they get no buttons that would end the room's loops. */
const ONLOOKER = { role: 'pupil', id: '', name: '' } as const;

function DeckStatus({ state, onCancel }: { state: DeckState; onCancel: () => void }): ReactElement {
  const screen = useRoom();
  switch (state.phase) {
    case 'playing':
      return (
        <RoomContext value={{ ...screen, you: ONLOOKER, music: state.music }}>
          <LiveTimeline silence="Nobody is playing at this point of the jam." />
        </RoomContext>
      );
    case 'rendering':
      return (
        <div className="empty jam-progress">
          <label>
            Making the sound file… {Math.floor(state.share * 100)}%
            <progress value={state.share} />
          </label>
          <button className="button small" onClick={onCancel}>
            Cancel
          </button>
        </div>
      );
    case 'winding':
      return <p className="empty">Getting ready… {state.share > 0 && `${Math.floor(state.share * 100)}%`}</p>;
    case 'resting':
      return state.problem ? (
        <p className="empty" role="alert">
          {state.problem}
        </p>
      ) : (
        <p className="empty">Press Replay to hear this jam again. It plays on this computer only.</p>
      );
  }
}

export function JamPlayer({ jam, path, name }: { jam: JamSummary; path: JamPath; name: string }): ReactElement {
  const { visit } = useRoom();
  const [deck] = useState(() => new JamDeck(visit, path, jam));
  useEffect(() => () => deck.close(), [deck]);
  const state = useStore(deck.state);
  const position = useLive(() => Math.floor(deck.position));
  const [dragged, drag] = useState<number>();
  const going = state.phase === 'playing' || state.phase === 'winding';
  const rendering = state.phase === 'rendering';
  const shown = dragged ?? position;

  function drop(): void {
    if (dragged === undefined) return;
    deck.moveTo(dragged);
    drag(undefined);
    if (going) deck.play();
  }

  return (
    <div className="jam-player">
      <div className="jam-status">
        <DeckStatus state={state} onCancel={() => deck.rest()} />
      </div>
      <div className="jam-row">
        <button className="button primary" disabled={rendering} onClick={() => (going ? deck.rest() : deck.play())}>
          {going ? <Pause /> : <Play />} {going ? 'Pause' : 'Replay'}
        </button>
        <input
          type="range"
          aria-label="Place in the jam"
          aria-valuetext={minutesAndSeconds(shown)}
          max={Math.max(0, Math.ceil(jam.seconds) - 1)}
          value={shown}
          disabled={rendering}
          onChange={({ target }) => drag(target.valueAsNumber)}
          onPointerUp={drop}
          onKeyUp={drop}
          onBlur={drop}
        />
        <span className="setting-value">
          {minutesAndSeconds(shown)} / {minutesAndSeconds(jam.seconds)}
        </span>
      </div>
      <div className="jam-row">
        <button className="button" disabled={rendering} onClick={() => deck.save(name, 0)}>
          <Download /> Download as WAV
        </button>
        {position > 0 && !going && (
          <button className="button quiet" disabled={rendering} onClick={() => deck.save(name, position)}>
            Download from {minutesAndSeconds(position)}
          </button>
        )}
        {jam.seconds > JAM_LIMITS.downloadSeconds && (
          <small>A file holds one hour. Move the slider to get the rest.</small>
        )}
        {jam.cutShort && <small>This jam was too long to keep whole, so its end is missing.</small>}
      </div>
    </div>
  );
}
