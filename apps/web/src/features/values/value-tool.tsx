import { ChevronLeft, ChevronRight, Minus, Plus, Volume2 } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import { FX_NAMES, playableSynths, SAMPLE_NAMES } from '../../base/language/catalogue.ts';
import { noteName, writeNote } from '../../base/music/notes.ts';
import { useStore } from '../../base/state/store.ts';
import { t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import { hear, useRoom, type Visit } from '../room/index.ts';
import { inEditor, type ValueActions } from './in-editor.ts';
import { NoteKeys } from './note-keys.tsx';
import { choiceAfter, valueAt, type SoundNames, type Value } from './value-at.ts';
import './values.css';

interface ControlProps<Kind extends Value['kind']> {
  value: Value & { kind: Kind };
  set: ValueActions['set'];
}

const CHOOSERS = { sample: t('Sample'), synth: t('Synth'), fx: t('Effect') };

function sound(visit: Visit, value: Value | undefined): void {
  if (!value || value.kind === 'number') return;
  if (value.kind === 'note') hear(visit, { kind: 'synth', name: value.synth, note: value.note });
  else hear(visit, { kind: value.kind, name: value.code.slice(1) });
}

function NumberSlider({ value, set }: ControlProps<'number'>): ReactElement {
  const isDragged = useRef(false);
  return (
    <>
      <code translate="no">
        {value.label} <b>{value.code}</b>
      </code>
      <button
        className="button quiet icon"
        aria-label={t('Decrease')}
        onClick={() => set(choiceAfter(value, -1), false)}
      >
        <Minus />
      </button>
      <input
        type="range"
        aria-label={value.label}
        aria-valuetext={value.code}
        max={value.choices.length - 1}
        value={value.index}
        onPointerDown={() => (isDragged.current = false)}
        onKeyDown={({ repeat }) => (isDragged.current = repeat)}
        onChange={({ target }) => {
          set(value.choices[target.valueAsNumber] ?? value.code, isDragged.current);
          isDragged.current = true;
        }}
      />
      <button
        className="button quiet icon"
        aria-label={t('Increase')}
        onClick={() => set(choiceAfter(value, 1), false)}
      >
        <Plus />
      </button>
    </>
  );
}

function SoundChooser({ value, set }: ControlProps<keyof typeof CHOOSERS>): ReactElement {
  const { visit } = useRoom();
  return (
    <>
      <button
        className="button icon"
        aria-label={t('Previous sound')}
        onClick={() => set(choiceAfter(value, -1), false)}
      >
        <ChevronLeft />
      </button>
      <select
        translate="no"
        aria-label={CHOOSERS[value.kind]}
        value={value.code}
        onChange={({ target }) => set(target.value, false)}
      >
        {value.choices.map((code) => (
          <option key={code}>{code}</option>
        ))}
      </select>
      <button className="button icon" aria-label={t('Next sound')} onClick={() => set(choiceAfter(value, 1), false)}>
        <ChevronRight />
      </button>
      <button className="button quiet icon" aria-label={t('Hear this sound')} onClick={() => sound(visit, value)}>
        <Volume2 />
      </button>
    </>
  );
}

function useActions(editor: PartEditor): ValueActions {
  const { visit } = useRoom();
  const catalogue = useStore(visit.language.catalogue);
  return useMemo((): ValueActions => {
    const names: SoundNames = {
      sample: [...new Set([...(catalogue?.classSamples ?? []), ...SAMPLE_NAMES])].filter((name) =>
        /^[a-z_]/i.test(name),
      ),
      synth: catalogue ? playableSynths(catalogue) : [],
      fx: FX_NAMES,
    };
    const find: ValueActions['find'] = ({ doc, selection: { main }, readOnly }) => {
      const value = readOnly ? undefined : valueAt(doc, main.from, names);
      return value && main.to <= value.to ? value : undefined;
    };
    let hasChanged = false;
    return {
      find,
      set(code, continues) {
        const value = find(editor.view.state);
        if (!value) return;
        const { from, to } = value;
        // A drag that has changed nothing yet has no step of its own to continue.
        hasChanged &&= continues;
        if (code !== value.code) {
          editor.touch({ from, to, insert: code }, { continues: hasChanged, cursor: from + code.length });
          hasChanged = true;
        }
        sound(visit, find(editor.view.state));
      },
    };
  }, [visit, editor, catalogue]);
}

/** A slider, a piano or a list of sounds, for whichever of those is at the cursor. */
export default function ValueTool({ editor }: { editor: PartEditor }): ReactElement {
  const actions = useActions(editor);
  const { editable } = useRoom();
  useEffect(() => editor.setTools(inEditor(actions)), [editor, actions]);
  useStore(editor.state);
  const value = actions.find(editor.view.state);
  const { set } = actions;

  if (!value) return <p className="value-hint">{editable && t('Tap a number, a note or a sound to change it.')}</p>;
  return (
    <div dir="ltr" className="value-tool" role="group" aria-label={t('Change the code at the cursor')}>
      {value.kind === 'number' && <NumberSlider value={value} set={set} />}
      {value.kind === 'note' && (
        <>
          <code translate="no">
            <b>{noteName(value.note)}</b> {value.note}
          </code>
          <NoteKeys note={value.note} onPick={(note, continues) => set(writeNote(note, value.code), continues)} />
        </>
      )}
      {value.kind !== 'number' && value.kind !== 'note' && <SoundChooser value={value} set={set} />}
    </div>
  );
}
