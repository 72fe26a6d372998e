import { Plus, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import { hear, useRoom } from '../room/index.ts';
import {
  addRow,
  drumLoopsIn,
  isOn,
  mayRemove,
  newDrumLoop,
  nextDrum,
  removeRow,
  resizeDrums,
  stepsOf,
  toggleStep,
  type DrumLoop,
  type DrumRow,
} from './drum-code.ts';
import { writeFirstLoop } from './first-loop.ts';
import { GridHead } from './grid-head.tsx';
import { settleStep, stepKey } from './settle.ts';
import { StepGrid, type GridRow } from './step-grid.tsx';
import { usePlaying, usePlayingStep } from './use-playing-step.ts';

const WORDS: [RegExp, string][] = [
  [/^bd_|kick|^drum_bass/, t('Kick', undefined, 'a drum')],
  [/^sn_|snare/, t('Snare', undefined, 'a drum')],
  [/^hat_|_hat$|cymbal_(closed|pedal)/, t('Hi-hat')],
  [/^perc_snap/, t('Snap', undefined, 'a drum')],
  [/cowbell/, t('Cowbell')],
  [/_tom/, t('Tom', undefined, 'a drum')],
  [/cymbal|splash|^ride_/, t('Cymbal')],
  [/^elec_/, t('Bleep', undefined, 'a drum')],
  [/^tabla_/, t('Tabla')],
];
const HUES = [220, 20, 145, 280, 340, 185];

const wordFor = (sample: string): string => WORDS.find(([pattern]) => pattern.test(sample))?.[1] ?? sample;

/** What the grid shows until its first tap. */
const [UNWRITTEN] = drumLoopsIn(newDrumLoop('').insert) as [DrumLoop];

export function DrumGrid({ editor, source }: { editor: PartEditor; source: string }): ReactElement {
  const { visit, text, editable } = useRoom();
  const loops = drumLoopsIn(source);
  const [wanted, choose] = useState(0);
  const chosen = wanted < loops.length ? wanted : 0;
  const loop = loops[chosen] ?? UNWRITTEN;
  const isWritten = loop !== UNWRITTEN;
  const isPlaying = usePlaying();
  const now = usePlayingStep(isWritten && loop.count ? loop.name : undefined, stepsOf(loop), loop.stepBeats);
  const spare = nextDrum(loop);

  function tap(row: number, step: number): void {
    const { sample, steps } = loop.rows[row] as DrumRow;
    const cell = steps[step];
    if (!cell) return;
    if (isWritten) editor.touch(toggleStep(cell));
    else writeFirstLoop(editor, text, newDrumLoop(source, { row, step }));
    settleStep(editor.workspace.text, stepKey('drums', chosen, row, step));
    if (!isOn(cell) && !isPlaying) hear(visit, { kind: 'sample', name: sample.code });
  }

  function pick({ sample }: DrumRow): void {
    hear(visit, { kind: 'sample', name: sample.code });
    // With the cursor on its name, the drum can be swapped for another.
    if (isWritten) editor.view.dispatch({ selection: { anchor: sample.to }, scrollIntoView: true });
  }

  const rows = loop.rows.map((row, index): GridRow => {
    const name = wordFor(row.sample.code);
    return {
      name,
      hue: HUES[index % HUES.length] ?? 0,
      steps: row.steps.map(isOn),
      head: (
        <button className="row-name" title={t('Hear it, or swap it for another')} onClick={() => pick(row)}>
          {name}
        </button>
      ),
      tail: editable && isWritten && mayRemove(loop, row) && (
        <button
          className="button small quiet icon"
          aria-label={t('Remove {name}', { name })}
          onClick={() => editor.touch(removeRow(row))}
        >
          <X className="small-icon" />
        </button>
      ),
    };
  });

  return (
    <section className="grid-panel drums" aria-label={t('Drum grid')}>
      <GridHead
        loops={loops.map(({ name }) => name)}
        chosen={chosen}
        onChoose={choose}
        steps={stepsOf(loop)}
        onResize={(factor) => editor.touch(resizeDrums(loop, factor))}
      >
        <button className="button small" disabled={!spare} onClick={() => spare && editor.touch(addRow(loop, spare))}>
          <Plus className="small-icon" /> {t('Add a drum')}
        </button>
      </GridHead>
      <StepGrid
        label={t('Steps', undefined, 'of a drum grid')}
        rows={rows}
        stepsInBeat={Math.max(2, Math.round(1 / (loop.stepBeats ?? 0.25)))}
        now={now}
        readOnly={!editable}
        onTap={tap}
      />
    </section>
  );
}
