import { useRef, type ReactElement } from 'react';
import { useFrames } from '../../base/controls/frames.ts';
import './live-timeline.css';

export interface Surface {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  /** The theme's value for a CSS variable. */
  theme: (name: string) => string;
}

/** A picture that fills its box and is drawn afresh for every frame. */
export function Canvas({ label, draw }: { label: string; draw: (surface: Surface) => void }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useFrames(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    const { clientWidth: width, clientHeight: height } = pen.canvas;
    const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (pen.canvas.width !== pixels.width || pen.canvas.height !== pixels.height) Object.assign(pen.canvas, pixels);
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    const style = getComputedStyle(pen.canvas);
    draw({ pen, width, height, theme: (name) => style.getPropertyValue(name) });
  });
  return <canvas ref={canvas} className="canvas" role="img" aria-label={label} />;
}
