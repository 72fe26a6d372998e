import type { ReactElement } from 'react';
import { partColour, useRoom } from '../room/room-context.ts';
import { barAndBeat, useHeard } from './log-panel.tsx';

const CUES_SHOWN = 40;

export function CuesPanel(): ReactElement {
  const { music, shown } = useRoom();
  const { recent, lanes } = music.history.of(shown.id);
  const cues = useHeard(music, () => recent.filter((event) => event.kind === 'cue' || event.kind === 'sync'));
  if (cues.length === 0)
    return <p className="empty">Each live loop sends a cue when it comes round. Cues show here.</p>;
  return (
    <ol className="log coloured" style={partColour(shown)} tabIndex={0} aria-label="Cues, the newest first">
      {cues
        .slice(-CUES_SHOWN)
        .reverse()
        .map((event, index) => (
          <li key={index}>
            <span className="when">{barAndBeat(music, event.t)}</span>
            {lanes.get(event.thread ?? 0) ?? 'main'} {event.kind === 'cue' ? 'sent' : 'heard'} {event.name}
          </li>
        ))}
    </ol>
  );
}
