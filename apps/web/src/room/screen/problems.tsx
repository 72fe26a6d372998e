import { CircleAlert, Info, TriangleAlert, Wand } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { PartEditor } from '../../editor/part-editor.ts';
import { useStore } from '../../store.ts';
import { useRoom } from '../room-context.ts';

const ICONS = { error: <CircleAlert />, warning: <TriangleAlert />, info: <Info /> };

/** One problem at a time, the gravest first. */
export function Problems({ editor }: { editor: PartEditor }): ReactElement {
  const { editable } = useRoom();
  const problems = useStore(editor.problems);
  const [turned, turn] = useState({ problems, index: 0 });
  const index = turned.problems === problems ? turned.index : 0;
  const problem = problems[index];
  const fix = editable ? problem?.fix : undefined;

  return (
    <div aria-live="polite" className="problems">
      {problem && (
        <div className={`banner ${problem.severity}`}>
          {ICONS[problem.severity]}
          <p>
            <button className="link" onClick={() => editor.goTo(problem)}>
              Line {problem.line}
            </button>{' '}
            {problem.message}
          </p>
          {fix && (
            <button className="button small primary" onClick={() => editor.applyFix(fix)}>
              <Wand /> Fix it
            </button>
          )}
          {problems.length > 1 && (
            <button className="button small" onClick={() => turn({ problems, index: (index + 1) % problems.length })}>
              Next ({index + 1} of {problems.length})
            </button>
          )}
        </div>
      )}
    </div>
  );
}
