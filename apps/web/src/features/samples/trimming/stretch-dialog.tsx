import type { Recording } from '@tutti/audio';
import { Play, Square, ZoomIn, ZoomOut } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Dialog } from '../../../base/controls/dialog.tsx';
import { Field, Form } from '../../../base/controls/form.tsx';
import { rich } from '../../../base/controls/name.tsx';
import { t } from '../../../base/words/translate.ts';
import { useRoom } from '../../room/index.ts';
import { cut, lengthOf, longestStretch, withEnd, type Stretch } from './stretch.ts';
import { useAudition } from './use-audition.ts';
import { Waveform } from './waveform.tsx';
import './stretch-dialog.css';

/** A sound that is waiting for its stretch and its name. */
export interface Draft {
  sound: Recording;
  name: string;
  /** Why the dialog has opened by itself. */
  note?: string;
  stretch?: Stretch;
  /** The name of a sample whose place it may take. */
  mayReplace?: string;
  /** Without a name, it takes that place. What it throws is shown. */
  save: (sound: Recording, name?: string) => Promise<void>;
  cancel: () => void;
}

function Seconds({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange: (seconds: number) => void;
}): ReactElement {
  /** What is being typed stays as it is, though the stretch may not be able to follow it yet. */
  const [typed, setTyped] = useState<string>();
  return (
    <Field
      label={label}
      name={label}
      type="number"
      step="any"
      inputMode="decimal"
      value={typed ?? Number(value.toFixed(2))}
      onChange={({ target }) => {
        setTyped(target.value);
        if (Number.isFinite(target.valueAsNumber)) onChange(target.valueAsNumber);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function StretchDialog({ draft }: { draft: Draft }): ReactElement {
  const { sound, mayReplace } = draft;
  const { room, visit } = useRoom();
  const [whole] = useState({ from: 0, to: lengthOf(sound) });
  const [stretch, setStretch] = useState(draft.stretch ?? { from: 0, to: Math.min(whole.to, longestStretch(sound)) });
  const [view, setView] = useState(whole);
  const [replaces, setReplaces] = useState(false);
  const { playing, play, stop } = useAudition(sound);
  const seconds = stretch.to - stretch.from;
  const rounded = (value: number): number => Number(value.toFixed(2));

  const zoomIn = (): void =>
    setView({ from: Math.max(0, stretch.from - seconds / 4), to: Math.min(whole.to, stretch.to + seconds / 4) });

  return (
    <Dialog title={t('Choose a stretch')} onClose={draft.cancel} wide>
      <Form
        action={replaces ? t('Replace it') : t('Add this stretch')}
        onSubmit={({ name = '' }) => draft.save(cut(sound, stretch), replaces ? undefined : name)}
        keeps
      >
        <p>
          {draft.note} {t('Drag across the picture, or move its two ends.')}
        </p>
        <Waveform sound={sound} view={view} stretch={stretch} playing={playing} onChange={setStretch} />
        <div className="button-row">
          <button
            type="button"
            className="button go"
            disabled={!visit.listening.mayPractise}
            onClick={() => (playing === undefined ? play(stretch) : stop())}
          >
            {playing === undefined ? <Play /> : <Square />} {playing === undefined ? t('Hear it') : t('Stop it')}
          </button>
          <span aria-live="polite">
            {t(
              '{seconds, plural, one {# second} other {# seconds}}, which is {beats, plural, one {# beat} other {# beats}}',
              { seconds: rounded(seconds), beats: rounded((seconds * room.settings.bpm) / 60) },
            )}
          </span>
          <button type="button" className="button push" onClick={zoomIn}>
            <ZoomIn /> {t('Closer')}
          </button>
          <button type="button" className="button" aria-disabled={view === whole} onClick={() => setView(whole)}>
            <ZoomOut /> {t('All of it')}
          </button>
        </div>
        <div className="stretch-fields">
          <Seconds
            label={t('Start, in seconds')}
            value={stretch.from}
            onChange={(at) => setStretch(withEnd(sound, stretch, 'from', at))}
          />
          <Seconds
            label={t('End, in seconds')}
            value={stretch.to}
            onChange={(at) => setStretch(withEnd(sound, stretch, 'to', at))}
          />
          <Field
            label={t('Name')}
            name="name"
            defaultValue={draft.name}
            maxLength={40}
            disabled={replaces}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
          />
        </div>
        {mayReplace && (
          <label className="stretch-replaces">
            <input type="checkbox" checked={replaces} onChange={({ target }) => setReplaces(target.checked)} />
            <span>
              {rich('Put it in place of {name}. What is cut off is then gone for good.', {
                name: <code translate="no">:{mayReplace}</code>,
              })}
            </span>
          </label>
        )}
      </Form>
    </Dialog>
  );
}
