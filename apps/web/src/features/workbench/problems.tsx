import { CircleAlert, Footprints, Info, TriangleAlert, Wand, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useStore } from '../../base/state/store.ts';
import { say, t } from '../../base/words/translate.ts';
import type { PartEditor } from '../editor/index.ts';
import { useRoom } from '../room/index.ts';
import { MissingFile } from './missing-file.tsx';

const ICONS = { error: <CircleAlert />, warning: <TriangleAlert />, info: <Info /> };

/** One problem at a time, the gravest first. Tips wait behind a button, since working code can have them. */
export function Problems({ editor }: { editor: PartEditor }): ReactElement {
  const { editable } = useRoom();
  const all = useStore(editor.problems);
  const tipsShown = useStore(editor.tipsShown);
  const problems = all.filter(({ severity, unfinished }) => tipsShown || unfinished || severity !== 'info');
  const [turned, turn] = useState({ all, index: 0 });
  const index = turned.all === all ? turned.index % problems.length : 0;
  const problem = problems[index];
  const fix = editable ? problem?.fix : undefined;
  const hasWitnesses = useStore(editor.analysis)?.witnesses?.length;
  const witness = problem && hasWitnesses ? editor.witnessOf(problem) : undefined;

  return (
    <div aria-live="polite" className="problems">
      {!problem && all.length > 0 && (
        <button className="button small tips" onClick={() => editor.tipsShown.set(true)}>
          <Info /> {t('{count, plural, one {# tip} other {# tips}}', { count: all.length })}
        </button>
      )}
      {problem && (
        <div className={`banner ${problem.severity}`}>
          {ICONS[problem.severity]}
          <p>
            <button className="link" onClick={() => editor.goTo(problem)}>
              {t('Line {line}', { line: problem.line })}
            </button>{' '}
            {say(problem)}
          </p>
          {witness && (
            <button className="button small" onClick={() => editor.showWitness(witness)}>
              <Footprints /> {t('Show me')}
            </button>
          )}
          {editable && problem.code === 'unknown-sample' && !fix && <MissingFile editor={editor} problem={problem} />}
          {fix && (
            <button className="button small primary" onClick={() => editor.applyFix(fix)}>
              <Wand /> {t('Fix it')}
            </button>
          )}
          {problem.severity === 'info' && !problem.unfinished && (
            <button
              className="button small quiet icon"
              aria-label={t('Hide the tips')}
              onClick={() => editor.tipsShown.set(false)}
            >
              <X />
            </button>
          )}
          {problems.length > 1 && (
            <button className="button small" onClick={() => turn({ all, index: index + 1 })}>
              {t('Next ({place, number} of {count, number})', { place: index + 1, count: problems.length })}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
