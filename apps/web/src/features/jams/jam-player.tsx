import { JAM_LIMITS, type JamSummary } from '@tutti/protocol';
import { Download, Pause, Play } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { Slider } from '../../base/controls/controls.tsx';
import { useLive } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { figure, minutesAndSeconds } from '../../base/words/words.ts';
import { LiveTimeline } from '../playing/index.ts';
import { RoomContext, useRoom } from '../room/index.ts';
import { JamDeck, type DeckState, type JamPath } from './jam-deck.ts';
import { JamMap } from './jam-map.tsx';
import { stretchesOf, type Stretch } from './survey.ts';

/** With no part of their own, they get no buttons that would end the room's loops. */
const ONLOOKER = { role: 'pupil', id: '', name: '' } as const;

/** A silence that is no longer than this is not worth skipping. */
const LEAD_IN_SECONDS = 3;

function DeckStatus({ state, onCancel }: { state: DeckState; onCancel: () => void }): ReactElement {
  const screen = useRoom();
  switch (state.phase) {
    case 'playing':
      return (
        <RoomContext value={{ ...screen, you: ONLOOKER, music: state.music }}>
          <LiveTimeline silence={t('Nobody is playing at this point of the jam.')} />
        </RoomContext>
      );
    case 'rendering':
      return (
        <div className="empty jam-progress">
          <label>
            {t('Making the sound file…')} {figure(Math.floor(state.share * 100) / 100, { style: 'percent' })}
            <progress value={state.share} />
          </label>
          <button className="button small" onClick={onCancel}>
            {t('Cancel')}
          </button>
        </div>
      );
    case 'winding':
      return (
        <p className="empty">
          {t('Getting ready…')} {state.share > 0 && figure(Math.floor(state.share * 100) / 100, { style: 'percent' })}
        </p>
      );
    case 'resting':
      return state.problem ? (
        <p className="empty" role="alert">
          {state.problem}
        </p>
      ) : (
        <p className="empty">
          {t('Press Replay to hear this jam again. It plays on this computer only, and skips the silences.')}
        </p>
      );
  }
}

export function JamPlayer({ jam, path, name }: { jam: JamSummary; path: JamPath; name: string }): ReactElement {
  const { visit } = useRoom();
  const [deck] = useState(() => new JamDeck(visit, path, jam));
  useEffect(() => () => deck.close(), [deck]);
  useEffect(() => deck.survey(), [deck]);
  const levels = useStore(deck.levels);
  const stretches = stretchesOf(levels);
  const length = Math.ceil(jam.seconds);
  const [picked, pick] = useState<Stretch>();
  const chosen = picked ?? { from: 0, to: length };
  const state = useStore(deck.state);
  const position = useLive(() => Math.floor(deck.position));
  const [dragged, drag] = useState<number>();
  const going = state.phase === 'playing' || state.phase === 'winding';
  const rendering = state.phase === 'rendering';
  const shown = dragged ?? position;

  function goTo(seconds: number): void {
    deck.moveTo(seconds);
    if (going) deck.play();
  }

  const isSilent =
    state.phase === 'playing' &&
    !stretches.some(({ from, to }) => position >= from - LEAD_IN_SECONDS && position <= to);
  const nextMusic = isSilent ? stretches.find(({ from }) => from > position)?.from : undefined;
  const skipTo = useEffectEvent(goTo);
  useEffect(() => {
    if (nextMusic !== undefined) skipTo(nextMusic);
  }, [nextMusic]);

  function drop(): void {
    if (dragged === undefined) return;
    goTo(dragged);
    drag(undefined);
  }

  return (
    <div className="jam-player">
      <div className="jam-status">
        <DeckStatus state={state} onCancel={() => deck.rest()} />
      </div>
      <div className="jam-row">
        <button className="button primary" disabled={rendering} onClick={() => (going ? deck.rest() : deck.play())}>
          {going ? <Pause /> : <Play />} {going ? t('Pause') : t('Replay')}
        </button>
        <div className="jam-track">
          <JamMap levels={levels} seconds={length} chosen={chosen} />
          <input
            type="range"
            aria-label={t('Place in the jam')}
            aria-valuetext={minutesAndSeconds(shown)}
            max={Math.max(0, Math.ceil(jam.seconds) - 1)}
            value={shown}
            disabled={rendering}
            onChange={({ target }) => drag(target.valueAsNumber)}
            onPointerUp={drop}
            onKeyUp={drop}
            onBlur={drop}
          />
        </div>
        <span className="setting-value">
          {minutesAndSeconds(shown)} / {minutesAndSeconds(length)}
        </span>
      </div>
      {stretches.length > 1 && (
        <div className="jam-row jam-stretches" role="group" aria-label={t('Stretches of music')}>
          {stretches.map((stretch) => (
            <button
              key={stretch.from}
              className="button small"
              aria-pressed={stretch.from === chosen.from && stretch.to === chosen.to}
              disabled={rendering}
              onClick={() => {
                pick(stretch);
                goTo(stretch.from);
              }}
            >
              {t('{from} to {to}', { from: minutesAndSeconds(stretch.from), to: minutesAndSeconds(stretch.to) })}
            </button>
          ))}
        </div>
      )}
      <div className="jam-ends">
        <Slider
          label={t('From', undefined, 'start of a stretch of time')}
          value={chosen.from}
          shown={minutesAndSeconds(chosen.from)}
          min={0}
          max={length}
          onChange={(from) => pick({ ...chosen, from: Math.min(from, chosen.to - 1) })}
        />
        <Slider
          label={t('To', undefined, 'end of a stretch of time')}
          value={chosen.to}
          shown={minutesAndSeconds(chosen.to)}
          min={0}
          max={length}
          onChange={(to) => pick({ ...chosen, to: Math.max(to, chosen.from + 1) })}
        />
      </div>
      <div className="jam-row">
        <button className="button" disabled={rendering} onClick={() => deck.save(name, chosen, 'mp3')}>
          <Download /> {t('Download as MP3')}
        </button>
        <button className="button quiet" disabled={rendering} onClick={() => deck.save(name, chosen, 'wav')}>
          {t('Download as WAV')}
        </button>
        {chosen.to - chosen.from > JAM_LIMITS.downloadSeconds && (
          <small>{t('A file holds the first hour of the stretch.')}</small>
        )}
        {jam.cutShort && <small>{t('This jam was too long to keep whole, so its end is missing.')}</small>}
      </div>
    </div>
  );
}
