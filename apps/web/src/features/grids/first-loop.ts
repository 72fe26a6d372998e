import type { Fix, TextRange } from '@tutti/protocol';
import { createAbsolutePositionFromRelativePosition, createRelativePositionFromTypeIndex } from 'yjs';
import type { PartText } from '../../base/text/part-text.ts';
import type { PartEditor } from '../editor/index.ts';
import { drumLoopsIn, isOn, toggleStep } from './drum-code.ts';
import { settle } from './settle.ts';
import { noteAt, tunesIn } from './tune-code.ts';

/** By this long after our loop was stored, any that was written at the same moment has come. */
const CROSSING_MS = 3000;

/** The changes that move the taps in one loop to an earlier one of its name, and delete it. None without such a twin. */
export function foldIntoTwin(text: string, own: TextRange): Fix[] {
  const [above, code] = [text.slice(0, own.from), text.slice(own.from, own.to)];
  const deletion = { ...own, insert: '' };

  const [drums] = drumLoopsIn(code);
  const twinDrums = drums && drumLoopsIn(above).find(({ name }) => name === drums.name);
  if (twinDrums) {
    const tapped = twinDrums.rows.flatMap(({ steps }, row) =>
      steps.filter((step, index) => !isOn(step) && isOn(drums.rows[row]?.steps[index] ?? step)),
    );
    return [...tapped.map(toggleStep), deletion];
  }

  const [tune] = tunesIn(code);
  const twinTune = tune && tunesIn(above).find(({ name }) => name === tune.name);
  if (!twinTune) return [];
  const notes = twinTune.steps.flatMap((step, index) => {
    const ours = tune.steps[index];
    const isMissing = ours && noteAt(step) === undefined && noteAt(ours) !== undefined;
    return isMissing ? [{ from: step.from, to: step.to, insert: ours.code }] : [];
  });
  return [...notes, deletion];
}

/** Writes a grid's loop. If a classmate does so at the same moment, whoever's stands second folds it into the first. */
export function writeFirstLoop(editor: PartEditor, part: PartText, change: Fix): void {
  const { text } = editor.workspace;
  const end = change.from + change.insert.length;
  editor.touch(change, { cursor: end });
  const { doc } = text;
  if (!doc) return;
  const ends = [
    createRelativePositionFromTypeIndex(text, change.from),
    createRelativePositionFromTypeIndex(text, end, -1),
  ];
  const fold = (): void => {
    const [from = 0, to = 0] = ends.map((place) => createAbsolutePositionFromRelativePosition(place, doc)?.index);
    settle(text, foldIntoTwin(text.toJSON(), { from, to }));
  };
  const onChange = (_change: unknown, { local }: { local: boolean }): void => void (local || queueMicrotask(fold));
  text.observe(onChange);
  void part.state
    .until(({ saved }) => saved === 'saved')
    .then(() => setTimeout(() => text.unobserve(onChange), CROSSING_MS));
}
