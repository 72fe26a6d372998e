import type { Diagnostic } from '@tutti/protocol';
import { Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { Select } from '../../base/controls/controls.tsx';
import { chooseFile } from '../../base/files/choose-file.ts';
import { SAMPLE_NAMES } from '../../base/language/catalogue.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import { messageOf } from '../../base/words/words.ts';
import type { PartEditor } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { useUploads } from '../samples/index.ts';

/** The quoted name of a sound file, given straight to `sample`. */
const QUOTED_FILE = /(?<=\bsample[ (]+)(["'])[^"'#]+\.\w{3,4}\1/;

/** For a sample that is on its author's disk: adds that file, or puts another sound in its place. */
export function MissingFile({
  editor,
  problem,
}: {
  editor: PartEditor;
  problem: Diagnostic;
}): ReactElement | undefined {
  const { visit } = useRoom();
  const uploads = useUploads();
  const classSamples = useStore(visit.language.catalogue)?.classSamples ?? [];
  const { view } = editor;
  const line = view.state.doc.lineAt(Math.min(problem.from, view.state.doc.length));
  const [quoted] = QUOTED_FILE.exec(line.text) ?? [];

  function replaceWith(name: string): void {
    // The text may have changed while the file was being added.
    const at = quoted ? view.state.doc.toString().indexOf(quoted, line.from) : -1;
    if (quoted && at >= 0 && !view.state.readOnly)
      editor.applyFix({ from: at, to: at + quoted.length, insert: `:${name}` });
  }

  async function addFile(): Promise<void> {
    const file = await chooseFile();
    if (!file) return;
    const [added] = await uploads.add([file]);
    if (added) replaceWith(added.name);
    visit.notify(
      added
        ? t('Added :{name}. Run again to hear it.', { name: added.name })
        : uploads.state.get().problems[0]?.message,
    );
  }

  const names = [...classSamples, ...SAMPLE_NAMES];
  return (
    <>
      {!visit.connection.alone && (
        <button
          className="button small"
          onClick={() => void addFile().catch((error: unknown) => visit.notify(messageOf(error)))}
        >
          <Upload /> {t('Add the file')}
        </button>
      )}
      {quoted && (
        <Select
          label={t('Pick a sound in its place')}
          value=""
          holdsNames
          options={{ '': t('Pick a sound…'), ...Object.fromEntries(names.map((name) => [name, name])) }}
          onChange={replaceWith}
        />
      )}
    </>
  );
}
