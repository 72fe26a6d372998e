import type { ReactElement } from 'react';
import type { RenderProgress } from './follow-render.ts';

export function RenderMeter({ words, done }: RenderProgress): ReactElement {
  return (
    <label className="render-meter">
      <span>
        {words} {done !== undefined && `${Math.round(100 * done)}%`}
      </span>
      <progress value={done} />
    </label>
  );
}
