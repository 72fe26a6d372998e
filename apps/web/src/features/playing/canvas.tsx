import { useRef, type ReactElement } from 'react';
import { useFrames } from '../../base/controls/frames.ts';
import { useOnScreen } from '../../base/controls/use-on-screen.ts';
import './live-timeline.css';

export interface Surface {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  /** The theme's value for a CSS variable. */
  theme: (name: string) => string;
}

interface CanvasProps {
  label: string;
  draw: (surface: Surface) => void;
  /** Whether `draw` would give the picture that it gives at rest, which is then drawn only once. */
  isAtRest?: () => boolean;
}

/** A picture that fills its box, and is drawn afresh for every frame in which it moves and can be seen. */
export function Canvas({ label, draw, isAtRest }: CanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const onScreen = useOnScreen(canvas);
  const drawn = useRef({ look: '', atRest: false, colours: new Map<string, string>() });
  useFrames(() => {
    const pen = onScreen.current && canvas.current?.getContext('2d', { alpha: false });
    if (!pen) return false;
    const { clientWidth: width, clientHeight: height } = pen.canvas;
    const look = `${width} ${height} ${devicePixelRatio} ${document.documentElement.dataset.theme}`;
    if (look !== drawn.current.look) {
      drawn.current = { look, atRest: false, colours: new Map() };
      pen.canvas.width = Math.round(width * devicePixelRatio);
      pen.canvas.height = Math.round(height * devicePixelRatio);
      pen.scale(devicePixelRatio, devicePixelRatio);
    }
    const atRest = isAtRest?.() ?? false;
    if (atRest && drawn.current.atRest) return false;
    drawn.current.atRest = atRest;
    const { colours } = drawn.current;
    const theme = (name: string): string => {
      const colour = colours.get(name) ?? getComputedStyle(pen.canvas).getPropertyValue(name);
      colours.set(name, colour);
      return colour;
    };
    // An opaque picture is copied to the screen, where a clear one would have to be blended.
    pen.fillStyle = theme('--surface');
    pen.fillRect(0, 0, width, height);
    draw({ pen, width, height, theme });
    return true;
  });
  return <canvas dir="ltr" ref={canvas} className="canvas" role="img" aria-label={label} />;
}
