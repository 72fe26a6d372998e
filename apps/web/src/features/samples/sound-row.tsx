import { isLocked } from '@tutti/classroom';
import { Play, Plus, Scissors } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { t } from '../../base/words/translate.ts';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import type { NamedSound } from '../sound/index.ts';
import { useUploads } from './adding/uploads-context.tsx';

function codeFor({ kind, name }: NamedSound): string {
  // A drum has no notes to play, so it is sounded and not chosen.
  if (kind === 'synth' && name.startsWith('sc808_')) return `synth :${name}`;
  return { sample: `sample :${name}`, synth: `use_synth :${name}`, fx: `with_fx :${name} do\nplay 60\nend` }[kind];
}

interface Props {
  sound: NamedSound;
  /** A trimmed copy may take this sample's place. */
  mayReplace?: boolean;
  children?: ReactNode;
}

export function SoundRow({ sound, mayReplace, children }: Props): ReactElement {
  const screen = useRoom();
  const { visit, editor, editable } = screen;
  const uploads = useUploads();

  async function trim(): Promise<void> {
    const [added] = await uploads.trim(sound.name, sound.own, mayReplace);
    // The class's shelf, which tells what came of it, is closed while another is open.
    if (!sound.own)
      visit.notify(
        added
          ? t(':{name} is now among your class’s samples.', { name: added.name })
          : uploads.state.get().problems[0]?.message,
      );
  }

  return (
    <li>
      <button
        className="button quiet sound-name"
        aria-label={t('Hear {name}', { name: sound.name })}
        disabled={!visit.listening.mayPractise}
        onClick={() => visit.listening.preview.play(sound)}
      >
        <Play className="small-icon" /> <code translate="no">{sound.name}</code>
      </button>
      {sound.kind === 'sample' && !visit.connection.alone && (
        <button
          className="button quiet icon"
          aria-label={t('Trim {name}', { name: sound.name })}
          title={t('Cut a stretch out of it')}
          disabled={isLocked(screen)}
          onClick={() => void trim()}
        >
          <Scissors className="small-icon" />
        </button>
      )}
      {children}
      <button
        className="button quiet icon"
        aria-label={t('Insert {name}', { name: sound.name })}
        title={t('Put it in the code')}
        disabled={!editable}
        onClick={() => editor && insertLines(editor.view, codeFor(sound))}
      >
        <Plus />
      </button>
    </li>
  );
}
