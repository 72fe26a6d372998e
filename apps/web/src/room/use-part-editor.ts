import { isAuthor, mayEdit, type PartView, type Person, type RunError } from '@tutti/protocol';
import { useEffect, useEffectEvent, useState } from 'react';
import { PartEditor } from '../editor/part-editor.ts';
import type { Music } from '../music/music.ts';
import { useStore } from '../store.ts';
import { useFrames } from '../ui/frames.ts';
import type { PartText } from './part-text.ts';
import type { Visit } from './visit.ts';

const NO_ERRORS: RunError[] = [];

/** An editor for the text, once that has loaded. Each text gets its own, so nothing can pass from part to part. */
export function usePartEditor(
  visit: Visit,
  music: Music,
  text: PartText,
  part: PartView,
  you: Person,
): PartEditor | undefined {
  const ready = useStore(text.state).phase === 'ready';
  const { refusal } = useStore(visit.state);
  const practiceErrors = useStore(visit.practice.errors);
  const [made, setMade] = useState<{ editor: PartEditor; text: PartText }>();
  const editor = made?.text === text ? made.editor : undefined;
  const label = isAuthor(you, part) ? 'Your part' : `${part.author.name}'s part`;
  const editable = mayEdit(you, part);
  const currentAccess = useEffectEvent(() => ({ label, editable }));

  useEffect(() => {
    if (!ready) return;
    const editor = new PartEditor(text, currentAccess(), {
      language: visit.language,
      sourceOf: (run) => visit.sourceOf(run),
      notify: (message) => visit.notify(message),
    });
    setMade({ editor, text });
    return () => editor.close();
  }, [visit, text, ready]);

  const { epoch } = visit.link;
  const errors = music === visit.link.music ? part.errors : (practiceErrors.get(part.id) ?? NO_ERRORS);
  useEffect(() => editor?.setAccess({ label, editable }), [editor, label, editable]);
  useEffect(() => editor?.forgetRuns(), [editor, music, epoch]);
  useEffect(() => editor?.setRunErrors(errors), [editor, errors]);
  useEffect(() => {
    if (refusal?.part === part.id) editor?.setChecked(refusal.source, [refusal.diagnostic]);
  }, [editor, refusal, part.id]);
  useFrames(() => editor?.showPlaying(music));
  return editor;
}
