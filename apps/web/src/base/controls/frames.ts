import { useEffect, useEffectEvent, useState } from 'react';

/** About thirty frames a second: smooth enough, and it leaves a slow laptop time to make the sound. */
const LEAST_FRAME_MS = 30;

const drawers = new Set<() => void>();
let request: number | undefined;
let drawnAt = 0;

function frame(time: number): void {
  request = drawers.size > 0 ? requestAnimationFrame(frame) : undefined;
  if (time - drawnAt < LEAST_FRAME_MS) return;
  drawnAt = time;
  for (const draw of drawers) draw();
}

/** Calls `draw` for each frame of animation. */
export function useFrames(draw: () => void): void {
  const onFrame = useEffectEvent(draw);
  useEffect(() => {
    const drawer = (): void => onFrame();
    drawers.add(drawer);
    request ??= requestAnimationFrame(frame);
    return () => void drawers.delete(drawer);
  }, []);
}

/** A value that follows the clock. The component renders again only when it changes. */
export function useLive<Value extends string | number | boolean | undefined>(read: () => Value): Value {
  const [value, setValue] = useState(read);
  useFrames(() => {
    const latest = read();
    if (latest !== value) setValue(latest);
  });
  return value;
}
