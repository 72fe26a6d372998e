import type { ReactElement } from 'react';
import { figure } from '../../base/words/words.ts';
import type { RenderProgress } from './follow-render.ts';

export function RenderMeter({ words, done }: RenderProgress): ReactElement {
  return (
    <label className="render-meter">
      <span>
        {words} {done !== undefined && figure(done, { style: 'percent' })}
      </span>
      <progress value={done} />
    </label>
  );
}
