import { useEffect, useEffectEvent, useState } from 'react';
import { FramePace } from './frame-pace.ts';
import { hasGraphicsCard } from './graphics-card.ts';

/** It returns true when it has changed the picture. */
type Draw = () => boolean | void;

const drawers = new Set<Draw>();
const pace = new FramePace(hasGraphicsCard);
let timer: number | undefined;
let isRequested = false;

/** A message that is posted during a frame arrives when the frame has been painted. */
const painted = new MessageChannel();
painted.port1.onmessage = ({ data: beganAt }: MessageEvent<number>) => pace.noteCost(performance.now() - beganAt);

// Even an empty frame of the screen's costs the browser milliseconds. So one is asked for only when the last turn drew
// something, and the time between is spent on a timer.
function turn(isFrame: boolean): void {
  isRequested = false;
  if (drawers.size === 0 || document.hidden) return;
  const now = performance.now();
  let moved = false;
  try {
    for (const draw of drawers) moved = draw() === true || moved;
  } finally {
    if (moved) pace.noteMovement(now);
    if (moved && isFrame) painted.port2.postMessage(now);
    timer = window.setTimeout(moved ? requestFrame : () => turn(false), pace.waitAfter(now));
  }
}

function requestFrame(): void {
  clearTimeout(timer);
  if (!isRequested) requestAnimationFrame(() => turn(true));
  isRequested = true;
}

function wake(): void {
  const now = performance.now();
  if (pace.isStill(now)) requestFrame();
  pace.noteMovement(now);
}

for (const type of ['click', 'keydown']) window.addEventListener(type, wake, true);
document.addEventListener('visibilitychange', requestFrame);

/** While the sound is short of time, drawing slows right down. */
export function giveWayToSound(givesWay: boolean): void {
  pace.givesWay = givesWay;
}

/** Calls `draw` for each frame of animation: up to 30 a second, and four when nothing on the page has moved lately. */
export function useFrames(draw: Draw): void {
  const onFrame = useEffectEvent(draw);
  useEffect(() => {
    const drawer: Draw = () => onFrame();
    drawers.add(drawer);
    pace.noteMovement(performance.now());
    requestFrame();
    return () => void drawers.delete(drawer);
  }, []);
}

/** A value that follows the clock. The component renders again only when it changes. */
export function useLive<Value extends string | number | boolean | undefined>(read: () => Value): Value {
  const [value, setValue] = useState(read);
  useFrames(() => {
    const latest = read();
    if (latest !== value) setValue(latest);
    return latest !== value;
  });
  return value;
}
