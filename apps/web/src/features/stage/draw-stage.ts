import type { Spark } from './sparks.ts';

export interface Performer {
  hue: number;
  sparks: Spark[];
}

const FULL_TURN = 2 * Math.PI;

/** The performers stand in equal columns along the foot. A few get large sparks and wide fountains, and a class small ones. */
export function drawStage(pen: CanvasRenderingContext2D, performers: Performer[]): void {
  const { width, height } = pen.canvas;
  pen.clearRect(0, 0, width, height);
  const column = width / performers.length;
  const spread = Math.min(Math.max(0.6 * column, 0.09 * width), 0.4 * width);
  const playing = performers.filter(({ sparks }) => sparks.length > 0).length;
  const largest = Math.min(width, 1.6 * height) * Math.max(0.009, 0.028 / Math.max(1, playing) ** 0.33);
  pen.lineCap = 'round';

  performers.forEach(({ hue, sparks }, index) => {
    const foot = (index + 0.5) * column;
    // Those at the ends lean inwards, to stay in the picture.
    const lean = Math.min(Math.max(foot, spread + largest), width - spread - largest) - foot;
    const at = (drift: number, risen: number): [x: number, y: number] => [
      foot + (lean + drift * spread) * (1 - (1 - risen) ** 3),
      (height - largest) * (1 - risen) ** 1.35,
    ];
    pen.fillStyle = pen.strokeStyle = `hsl(${hue} 85% 66%)`;
    for (const { isDrum, drift, height: risen, tail, size, opacity } of sparks) {
      const radius = largest * size * (0.55 + 0.6 * Math.sqrt(risen));
      if (tail < risen) {
        pen.globalAlpha = 0.3 * opacity;
        pen.lineWidth = 0.7 * radius;
        pen.beginPath();
        for (let step = 0; step <= 8; step++) pen.lineTo(...at(drift, tail + ((risen - tail) * step) / 8));
        pen.stroke();
      }
      pen.globalAlpha = 0.9 * opacity;
      pen.lineWidth = 0.28 * radius;
      pen.beginPath();
      pen.arc(...at(drift, risen), isDrum ? 1.15 * radius : 0.8 * radius, 0, FULL_TURN);
      if (isDrum) pen.stroke();
      else pen.fill();
    }
  });
}
