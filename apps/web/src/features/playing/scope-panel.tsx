import { useState, type ReactElement } from 'react';
import { useRoom } from '../room/index.ts';
import { Canvas, type Surface } from './canvas.tsx';

const SHOWN_FRAMES = 1024;

export function ScopePanel(): ReactElement {
  const { player } = useRoom().visit.listening;
  const [samples] = useState(() => new Float32Array(2 * SHOWN_FRAMES));

  function draw({ pen, width, height, theme }: Surface): void {
    player.output.scope.getFloatTimeDomainData(samples);
    // Starting where the wave rises through zero holds a steady note still.
    const rise = samples.findIndex(
      (value, index) => index < SHOWN_FRAMES && value <= 0 && (samples[index + 1] ?? 0) > 0,
    );
    const start = Math.max(0, rise);
    pen.beginPath();
    samples.subarray(start, start + SHOWN_FRAMES).forEach((value, index) => {
      pen.lineTo((index / (SHOWN_FRAMES - 1)) * width, ((1 - value) * height) / 2);
    });
    pen.strokeStyle = theme('--accent');
    pen.lineWidth = 2;
    pen.stroke();
  }

  return <Canvas label="The shape of the sound that this computer is playing" draw={draw} />;
}
