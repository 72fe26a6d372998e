import type { Fix, TextRange } from '@tutti/protocol';
import type { Text } from 'yjs';
import type { Item } from './code-lines.ts';
import { drumLoopsIn } from './drum-code.ts';
import { firstIn, tunesIn } from './tune-code.ts';

/** Not among the origins that Undo follows. */
const SETTLING = Symbol('settling');

/** Makes changes that no pupil made, and that none can undo. Their places are all in the text as it is now. */
export function settle(text: Text, changes: Fix[]): void {
  text.doc?.transact(() => {
    for (const { from, to, insert } of changes.toSorted((a, b) => b.from - a.from)) {
      text.delete(from, to - from);
      text.insert(from, insert);
    }
  }, SETTLING);
}

/** Names a step for as long as no line or step is added before it. */
export const stepKey = (kind: 'drums' | 'tune', ...place: number[]): string => [kind, ...place].join();

/** What follows the first value in each step that holds two, by the step's key. */
function surplusIn(text: string): [string, TextRange][] {
  const after = (step: Item, kept: string): TextRange => ({ from: step.from + kept.length, to: step.to });
  const drums = drumLoopsIn(text).flatMap(({ rows }, loop) =>
    rows.flatMap(({ steps }, row) =>
      steps.map((step, index): [string, TextRange] => [
        stepKey('drums', loop, row, index),
        after(step, /^[01]+$/.test(step.code) ? step.code.charAt(0) : step.code),
      ]),
    ),
  );
  const tunes = tunesIn(text).flatMap(({ steps }, tune) =>
    steps.map((step, index): [string, TextRange] => [stepKey('tune', tune, index), after(step, firstIn(step))]),
  );
  return [...drums, ...tunes].filter(([, { from, to }]) => from < to);
}

const tappedSteps = new WeakMap<Text, Set<string>>();

/**
 * Looks after a step that this pupil has tapped. If a classmate tapped it at the same moment, or while one of them was
 * offline, the shared text has both values, as in `:c4:e4`. Each browser then deletes all but the first. They delete the
 * same characters, so they agree. Steps that were not tapped here are left alone: somebody may be typing in them.
 */
export function settleStep(text: Text, key: string): void {
  const known = tappedSteps.get(text);
  if (known) return void known.add(key);
  const tapped = new Set([key]);
  tappedSteps.set(text, tapped);
  const dropSurplus = (): void => {
    const surplus = surplusIn(text.toJSON()).filter(([step]) => tapped.has(step));
    settle(
      text,
      surplus.map(([, range]) => ({ ...range, insert: '' })),
    );
  };
  text.observe((_change, { local, origin }) => {
    // Undo brings back a value beside the classmate's that was kept.
    const isUndo = typeof origin === 'object' && origin !== null && 'undoStack' in origin;
    if (!local || isUndo) queueMicrotask(dropSurplus);
  });
}
