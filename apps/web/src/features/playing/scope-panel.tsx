import { useState, type ReactElement } from 'react';
import { t } from '../../base/words/translate.ts';
import { useRoom } from '../room/index.ts';
import { Canvas, type Surface } from './canvas.tsx';

const SHOWN_FRAMES = 1024;
/** Less than a pixel. */
const FLAT = 0.001;

export function ScopePanel(): ReactElement {
  const { player } = useRoom().visit.listening;
  const [samples] = useState(() => new Float32Array(2 * SHOWN_FRAMES));

  function readIsFlat(): boolean {
    player.output.scope.getFloatTimeDomainData(samples);
    return samples.every((value) => Math.abs(value) < FLAT);
  }

  function draw({ pen, width, height, theme }: Surface): void {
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

  return <Canvas label={t('The shape of the sound that this computer is playing')} draw={draw} isAtRest={readIsFlat} />;
}
