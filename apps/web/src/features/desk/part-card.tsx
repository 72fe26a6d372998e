import { STUCK_SECONDS, type TaskState, type DeviceTrouble, type PartControls, type PartView } from '@tutti/protocol';
import { CircleCheck, Ellipsis, Hand, Lock, LockOpen, Square, TimerOff } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Reply } from '../../base/api/routes.ts';
import { useLive } from '../../base/controls/frames.ts';
import { Name } from '../../base/controls/name.tsx';
import { useChanges } from '../../base/controls/use-changes.ts';
import { say, t } from '../../base/words/translate.ts';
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

const STATE_IN_PASSING: Record<TaskState, string> = {
  notStarted: t('not started'),
  started: t('started'),
  handedIn: t('handed in'),
  returned: t('returned'),
  done: t('done'),
};

const TROUBLE_WORDS: Record<DeviceTrouble, { words: string; advice: string }> = {
  struggling: {
    words: t('Sound is struggling'),
    advice: t('This computer is losing sound. Close its other tabs, or let pupils hear only themselves.'),
  },
  'out-of-time': {
    words: t('Out of time'),
    advice: t('This computer cannot find the room’s beat, because its connection is too uneven.'),
  },
  'no-sound': {
    words: t('No sound'),
    advice: t('This computer is making no sound. Ask the pupil to tap the page, or to check the sound in Settings.'),
  },
};

/** The lines that say most about a part: not its blank ones or its comments. */
const gist = (text: string): string =>
  text
    .split('\n')
    .filter((line) => !/^\s*(#|$)/.test(line))
    .slice(0, GLANCE_LINES)
    .join('\n');

function Stuck({ stuck }: { stuck: NonNullable<PartView['stuck']> }): ReactElement {
  const { music } = useRoom().visit.connection;
  const { since, line } = stuck;
  const message = say(stuck);
  const minutes = useLive(() => Math.floor(Math.max(STUCK_SECONDS, music.now() - since) / 60));
  return (
    <p className="glance-error" title={message}>
      <b>{t('Stuck for {minutes, number} min.', { minutes })}</b> {t('Line {line}: {message}', { line, message })}
    </p>
  );
}

function TaskProgress({ done, latest }: { done: number; latest: NonNullable<Progress['latest']> }): ReactElement {
  const { state, checksMet, checks } = latest;
  const title = latest.isLesson ? say(latest.title) : latest.title;
  const howFar =
    state === 'started' && checks > 0
      ? t('{met, number} of {count, number}', { met: checksMet, count: checks })
      : STATE_IN_PASSING[state];
  return (
    <p className="glance-task" title={t('{title}: {howFar}. {done, number} done in all.', { title, howFar, done })}>
      <span>
        <Name>{title}</Name>
      </span>{' '}
      <b>{howFar}</b>
      <b className="good">
        <CircleCheck className="small-icon" role="img" aria-label={t('Done in all:')} /> {done}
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
        <button className="part" title={t('Open it in the editor')} onClick={onOpen}>
          <Badge part={part} />
          <span className="part-name">
            <Name>{name}</Name>{' '}
            <small>{room.rules.spotlight === part.id ? t('on show') : !part.present && t('away')}</small>
          </span>
          <PartMarks part={{ ...part, locked: false, handUp: false, awaiting: null }} />
        </button>
        <button
          className="button quiet icon"
          title={t('More')}
          aria-label={t('More for {name}', { name })}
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
          <p className="glance-error" title={say(error.diagnostic)}>
            {t('Line {line}: {message}', { line: error.diagnostic.line, message: say(error.diagnostic) })}
          </p>
        )}
        {wanting && (
          <div className="wants">
            {part.handUp && (
              <button
                className="button small"
                aria-label={t("Hand up: put {name}'s hand down", { name })}
                onClick={() => visit.send('hand', { part: part.id, up: false })}
              >
                <Hand /> {t('Hand up')}
              </button>
            )}
            {part.awaiting !== null && (
              <button
                className="button small primary"
                aria-label={t('Approve? Read what {name} wants to play', { name })}
                onClick={() => onDialog('review')}
              >
                {t('Approve?')}
              </button>
            )}
          </div>
        )}
      </div>
      <footer>
        <input
          type="range"
          aria-label={t("{name}'s level", { name })}
          min={0}
          max={1}
          step={0.05}
          value={level}
          onChange={({ target }) => change({ level: target.valueAsNumber })}
        />
        <button
          className="button icon"
          title={t('Mute')}
          aria-label={t('Mute {name}', { name })}
          aria-pressed={muted}
          onClick={() => change({ muted: !muted })}
        >
          M
        </button>
        <button
          className="button icon"
          title={t('Solo')}
          aria-label={t('Solo {name}', { name })}
          aria-pressed={solo}
          onClick={() => change({ solo: !solo })}
        >
          S
        </button>
        {part.author.role === 'pupil' && (
          <button
            className="button icon"
            title={t('Lock')}
            aria-label={t('Lock {name}', { name })}
            aria-pressed={locked}
            onClick={() => change({ locked: !locked })}
          >
            {locked ? <Lock className="small-icon" /> : <LockOpen className="small-icon" />}
          </button>
        )}
        <button
          className="button icon"
          title={t('Stop')}
          aria-label={t('Stop {name}', { name })}
          onClick={() => visit.stopInRoom(part.id)}
        >
          <Square className="small-icon" fill="currentColor" />
        </button>
      </footer>
    </li>
  );
}
