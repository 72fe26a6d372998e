import { Play, Plus } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { insertLines } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import type { NamedSound } from '../sound/index.ts';

const codeFor = ({ kind, name }: NamedSound): string =>
  ({ sample: `sample :${name}`, synth: `use_synth :${name}`, fx: `with_fx :${name} do\nplay 60\nend` })[kind];

export function SoundRow({ sound, children }: { sound: NamedSound; children?: ReactNode }): ReactElement {
  const { visit, editor, editable } = useRoom();
  return (
    <li>
      <button
        className="button quiet sound-name"
        aria-label={`Hear ${sound.name}`}
        disabled={!visit.listening.mayPractise}
        onClick={() => void visit.listening.preview.play(sound)}
      >
        <Play className="small-icon" /> <code>{sound.name}</code>
      </button>
      {children}
      <button
        className="button quiet icon"
        aria-label={`Insert ${sound.name}`}
        title="Put it in the code"
        disabled={!editable}
        onClick={() => editor && insertLines(editor.view, codeFor(sound))}
      >
        <Plus />
      </button>
    </li>
  );
}
