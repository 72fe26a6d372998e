import { isAuthor, mayEdit, type MemberView } from '@tutti/classroom';
import type { PartView, RunError } from '@tutti/protocol';
import { useEffect, useEffectEvent, useState } from 'react';
import { useFrames } from '../../base/controls/frames.ts';
import { useStore } from '../../base/state/store.ts';
import type { PartText } from '../../base/text/part-text.ts';
import { t } from '../../base/words/translate.ts';
import { PartEditor } from '../editor/index.ts';
import { analyseInRoom } from './analyse-in-room.ts';
import { playTouches } from './play-touches.ts';
import type { Visit } from './visit.ts';

const NO_ERRORS: RunError[] = [];

/** An editor for the open workspace, once it has loaded. Each gets its own, so nothing can pass from one to another. */
export function usePartEditor(
  visit: Visit,
  view: MemberView,
  text: PartText,
  part: PartView,
  readOnly: boolean,
): PartEditor | undefined {
  const ready = useStore(text.state).phase === 'ready';
  const workspace = useStore(text.open);
  const { refusal, practising } = useStore(visit.state);
  const practiceErrors = useStore(visit.practice.errors);
  const [made, setMade] = useState<PartEditor>();
  const editor = made?.workspace === workspace ? made : undefined;
  const label = isAuthor(view.you, part) ? t('Your part') : t("{name}'s part", { name: part.author.name });
  const editable = !readOnly && mayEdit(view, part);
  const currentAccess = useEffectEvent(() => ({ label, editable }));

  useEffect(() => {
    if (!ready) return;
    const editor = new PartEditor(text, workspace, currentAccess(), {
      language: visit.language,
      analyse: (source) => analyseInRoom(visit, text.part, source),
      sourceOf: (run) =>
        visit.sourceOf(run).then((given) => (given?.workspace === workspace.index ? given.source : undefined)),
      notify: (message) => visit.notify(message),
    });
    setMade(editor);
    return () => editor.close();
  }, [visit, text, workspace, ready]);

  const { music, connection } = visit;
  const errors = practising ? (practiceErrors.get(part.id) ?? NO_ERRORS) : part.errors;
  useEffect(() => editor?.setAccess({ label, editable }), [editor, label, editable]);
  useEffect(() => editor?.forgetRuns(), [editor, music, connection.epoch]);
  useEffect(() => editor?.setRunErrors(errors), [editor, errors]);
  useEffect(() => {
    if (refusal?.part === part.id && refusal.workspace === editor?.workspace.index)
      editor.setRefused(refusal.source, refusal.diagnostic);
  }, [editor, refusal, part.id]);
  useEffect(() => editor?.checkAfter(0), [editor, view.room.settings]);
  useEffect(() => {
    const runs = (): string =>
      String([...connection.music.status.get().values()].map(({ part, startsAt }) => [part, startsAt]));
    let known = runs();
    return connection.music.status.subscribe(() => {
      if (editor?.listens && runs() !== known) editor.checkAfter(0);
      known = runs();
    });
  }, [editor, connection]);
  useEffect(() => editor && playTouches(visit, editor, part.id), [visit, editor, part.id]);
  useFrames(() => editor?.showPlaying(music));
  return editor;
}
