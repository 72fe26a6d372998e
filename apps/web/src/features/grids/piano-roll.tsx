import { ArrowDown, ArrowUp, AudioWaveform } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { isBlackKey, noteName } from '../../base/music/notes.ts';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import { hear, useRoom } from '../room/index.ts';
import { resizeList } from './code-lines.ts';
import { writeFirstLoop } from './first-loop.ts';
import { GridHead } from './grid-head.tsx';
import { settleStep, stepKey } from './settle.ts';
import { StepGrid, type GridRow } from './step-grid.tsx';
import { lowestRow, newTune, noteAt, rowsFrom, toggleNote, tunesIn, type Tune } from './tune-code.ts';
import { usePlaying, usePlayingStep } from './use-playing-step.ts';

const OCTAVES = { lowest: 24, highest: 96 };

/** What the roll shows until its first tap. */
const [UNWRITTEN] = tunesIn(newTune('').insert) as [Tune];

export function PianoRoll({ editor, source }: { editor: PartEditor; source: string }): ReactElement {
  const { visit, text, editable } = useRoom();
  const tunes = tunesIn(source);
  const [wanted, choose] = useState(0);
  const chosen = wanted < tunes.length ? wanted : 0;
  const tune = tunes[chosen] ?? UNWRITTEN;
  const isWritten = tune !== UNWRITTEN;
  const isPlaying = usePlaying();
  const now = usePlayingStep(isWritten && tune.fillsLoop ? tune.name : undefined, tune.steps.length, tune.stepBeats);
  // Once tapped, rows stay where they are, even when their last note goes.
  const [held, hold] = useState<{ lowest: number; others: number[] }>();
  const lowest = held?.lowest ?? lowestRow(tune);
  const played = tune.steps.map(noteAt);
  const notes = rowsFrom(lowest, [...(held?.others ?? []), ...played.flatMap((note) => note ?? [])]);
  const { synth } = tune;
  const sound = (note: number): void => hear(visit, { kind: 'synth', name: synth?.code ?? 'beep', note });

  function tap(row: number, step: number): void {
    const [note, cell] = [notes[row], tune.steps[step]];
    if (note === undefined || !cell) return;
    hold({ lowest, others: notes });
    if (isWritten) editor.touch(toggleNote(tune, cell, note));
    else writeFirstLoop(editor, text, newTune(source, { note, step }));
    settleStep(editor.workspace.text, stepKey('tune', chosen, step));
    if (played[step] !== note && !isPlaying) sound(note);
  }

  function chooseTune(index: number): void {
    choose(index);
    hold(undefined);
  }

  const rows = notes.map((note): GridRow => ({
    name: noteName(note),
    hue: (note % 12) * 30,
    steps: played.map((other) => other === note),
    head: (
      <button className={isBlackKey(note) ? 'row-name black' : 'row-name'} tabIndex={-1} onClick={() => sound(note)}>
        <span translate="no">{noteName(note)}</span> <small>{note}</small>
      </button>
    ),
  }));

  return (
    <section className="grid-panel tune" aria-label={t('Piano roll')}>
      <GridHead
        loops={tunes.map(({ name }) => name)}
        chosen={chosen}
        onChoose={chooseTune}
        steps={tune.steps.length}
        onResize={(factor) => editor.touch(resizeList(tune.steps, factor))}
      >
        {synth && (
          <button
            className="button small"
            onClick={() => editor.view.dispatch({ selection: { anchor: synth.to }, scrollIntoView: true })}
          >
            <AudioWaveform className="small-icon" /> {t('Sound')}
          </button>
        )}
        <button
          className="button small icon"
          aria-label={t('Show lower notes')}
          title={t('Show lower notes')}
          disabled={lowest <= OCTAVES.lowest}
          onClick={() => hold({ lowest: lowest - 12, others: [] })}
        >
          <ArrowDown className="small-icon" />
        </button>
        <button
          className="button small icon"
          aria-label={t('Show higher notes')}
          title={t('Show higher notes')}
          disabled={lowest >= OCTAVES.highest}
          onClick={() => hold({ lowest: lowest + 12, others: [] })}
        >
          <ArrowUp className="small-icon" />
        </button>
      </GridHead>
      <StepGrid
        label={t('Notes', undefined, 'of music')}
        rows={rows}
        stepsInBeat={Math.max(2, Math.round(1 / (tune.stepBeats ?? 0.25)))}
        now={now}
        readOnly={!editable}
        onTap={tap}
      />
    </section>
  );
}
