import { STUCK_SECONDS, TASK_STATE_WORDS, type DeviceTrouble, type PartControls, type PartView } from '@tutti/protocol';
import { CircleCheck, Ellipsis, Hand, Lock, LockOpen, Square, TimerOff } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Reply } from '../../base/api/routes.ts';
import { useLive } from '../../base/controls/frames.ts';
import { Name } from '../../base/controls/name.tsx';
import { useChanges } from '../../base/controls/use-changes.ts';
import { Badge, partColour, PartMarks, useRoom } from '../room/index.ts';

type Progress = Reply<'get', '/rooms/{roomId}/progress'>[number];

interface CardProps {
  part: PartView;
  glance: string;
  trouble: DeviceTrouble | undefined;
  progress: Progress | undefined;
  onOpen: () => void;
  onDialog: (kind: 'options' | 'review') => void;
}

const GLANCE_LINES = 12;

const TROUBLE_WORDS: Record<DeviceTrouble, { words: string; advice: string }> = {
  struggling: {
    words: 'Sound is struggling',
    advice: 'This computer is losing sound. Close its other tabs, or let pupils hear only themselves.',
  },
  'out-of-time': {
    words: 'Out of time',
    advice: 'This computer cannot find the room’s beat, because its connection is too uneven.',
  },
  'no-sound': {
    words: 'No sound',
    advice: 'This computer is making no sound. Ask the pupil to tap the page, or to check the sound in Settings.',
  },
};

/** The lines that say most about a part: not its blank ones or its comments. */
const gist = (text: string): string =>
  text
    .split('\n')
    .filter((line) => !/^\s*(#|$)/.test(line))
    .slice(0, GLANCE_LINES)
    .join('\n');

function Stuck({ stuck: { since, line, message } }: { stuck: NonNullable<PartView['stuck']> }): ReactElement {
  const { music } = useRoom().visit.connection;
  const minutes = useLive(() => Math.floor(Math.max(STUCK_SECONDS, music.now() - since) / 60));
  return (
    <p className="glance-error" title={message}>
      <b>Stuck for {minutes} min.</b> Line {line}: {message}
    </p>
  );
}

function TaskProgress({ done, latest }: { done: number; latest: NonNullable<Progress['latest']> }): ReactElement {
  const { title, state, checksMet, checks } = latest;
  const howFar =
    state === 'started' && checks > 0 ? `${checksMet} of ${checks}` : TASK_STATE_WORDS[state].toLowerCase();
  return (
    <p className="glance-task" title={`${title}: ${howFar}. ${done} done in all.`}>
      <span>
        <Name>{title}</Name>
      </span>{' '}
      <b>{howFar}</b>
      <b className="good">
        <CircleCheck className="small-icon" role="img" aria-label="Done in all:" /> {done}
      </b>
    </p>
  );
}

export function PartCard({ part, glance, trouble, progress, onOpen, onDialog }: CardProps): ReactElement {
  const { visit, room } = useRoom();
  const [chosen, change] = useChanges<PartControls>((changes) => visit.send('control', { part: part.id, changes }));
  const { level, muted, solo, locked } = { ...part, ...chosen };
  const { name } = part.author;
  const [error] = part.errors;
  const wanting = part.handUp || part.awaiting !== null;

  return (
    <li
      className={`part-card coloured ${wanting || part.stuck ? 'wanting' : ''}`}
      style={partColour(part)}
      aria-label={name}
    >
      <header>
        <button className="part" title="Open it in the editor" onClick={onOpen}>
          <Badge part={part} />
          <span className="part-name">
            <Name>{name}</Name> <small>{room.rules.spotlight === part.id ? 'on show' : !part.present && 'away'}</small>
          </span>
          <PartMarks part={{ ...part, locked: false, handUp: false, awaiting: null }} />
        </button>
        <button
          className="button quiet icon"
          title="More"
          aria-label={`More for ${name}`}
          onClick={() => onDialog('options')}
        >
          <Ellipsis />
        </button>
      </header>
      <div className="glance">
        <pre translate="no">{gist(glance)}</pre>
        {trouble && (
          <p className="glance-device" title={TROUBLE_WORDS[trouble].advice}>
            <TimerOff className="small-icon" /> {TROUBLE_WORDS[trouble].words}
          </p>
        )}
        {progress?.latest && <TaskProgress done={progress.done} latest={progress.latest} />}
        {part.stuck && <Stuck stuck={part.stuck} />}
        {error && !part.stuck && (
          <p className="glance-error" title={error.diagnostic.message}>
            Line {error.diagnostic.line}: {error.diagnostic.message}
          </p>
        )}
        {wanting && (
          <div className="wants">
            {part.handUp && (
              <button
                className="button small"
                aria-label={`Hand up: put ${name}'s hand down`}
                onClick={() => visit.send('hand', { part: part.id, up: false })}
              >
                <Hand /> Hand up
              </button>
            )}
            {part.awaiting !== null && (
              <button
                className="button small primary"
                aria-label={`Approve? Read what ${name} wants to play`}
                onClick={() => onDialog('review')}
              >
                Approve?
              </button>
            )}
          </div>
        )}
      </div>
      <footer>
        <input
          type="range"
          aria-label={`${name}'s level`}
          min={0}
          max={1}
          step={0.05}
          value={level}
          onChange={({ target }) => change({ level: target.valueAsNumber })}
        />
        <button
          className="button icon"
          title="Mute"
          aria-label={`Mute ${name}`}
          aria-pressed={muted}
          onClick={() => change({ muted: !muted })}
        >
          M
        </button>
        <button
          className="button icon"
          title="Solo"
          aria-label={`Solo ${name}`}
          aria-pressed={solo}
          onClick={() => change({ solo: !solo })}
        >
          S
        </button>
        {part.author.role === 'pupil' && (
          <button
            className="button icon"
            title="Lock"
            aria-label={`Lock ${name}`}
            aria-pressed={locked}
            onClick={() => change({ locked: !locked })}
          >
            {locked ? <Lock className="small-icon" /> : <LockOpen className="small-icon" />}
          </button>
        )}
        <button
          className="button icon"
          title="Stop"
          aria-label={`Stop ${name}`}
          onClick={() => visit.stopInRoom(part.id)}
        >
          <Square className="small-icon" fill="currentColor" />
        </button>
      </footer>
    </li>
  );
}
