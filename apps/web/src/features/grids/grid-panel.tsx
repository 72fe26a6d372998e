import { useMemo, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import type { PartEditor } from '../editor/index.ts';
import { DrumGrid } from './drum-grid.tsx';
import type { GridKind } from './grid-buttons.tsx';
import { PianoRoll } from './piano-roll.tsx';
import './grids.css';

/** A grid holds nothing itself. It draws the editor's text, and a tap edits that text. */
export default function GridPanel({ editor, kind }: { editor: PartEditor; kind: GridKind }): ReactElement {
  const { doc } = useStore(editor.state);
  const source = useMemo(() => doc.toString(), [doc]);
  const Grid = kind === 'drums' ? DrumGrid : PianoRoll;
  return <Grid editor={editor} source={source} />;
}
