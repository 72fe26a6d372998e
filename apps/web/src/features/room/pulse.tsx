import type { PartId } from '@tutti/protocol';
import { useRef, type ReactElement } from 'react';
import { useFrames } from '../../base/controls/frames.ts';
import { useOnScreen } from '../../base/controls/use-on-screen.ts';
import { isNote, type Music } from '../../base/music/music.ts';
import { t } from '../../base/words/translate.ts';

const PULSE_SECONDS = 0.35;
/** Twice its size on the page, for sharp screens. */
const SIZE = { width: 32, height: 44 };
const BAR_WIDTH = 8;
const BARS = [
  { left: 0, height: 28 },
  { left: 12, height: 44 },
  { left: 24, height: 28 },
];

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** Three bars that jump with each of a part's notes. On a canvas, since changing a style would paint the page again. */
export function Pulse({ music, part }: { music: Music; part: PartId }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const onScreen = useOnScreen(canvas);
  const drawn = useRef({ scale: 0, theme: '' });
  useFrames(() => {
    const pen = onScreen.current && canvas.current?.getContext('2d');
    if (!pen) return false;
    const now = music.now();
    const last = music.history.of(part).recent.findLast((event) => event.t <= now && isNote(event));
    const level = reducedMotion.matches ? 1 : Math.max(0, 1 - (now - (last?.t ?? -Infinity)) / PULSE_SECONDS);
    const scale = Math.round(3 + 7 * level) / 10;
    const { theme = '' } = document.documentElement.dataset;
    if (scale === drawn.current.scale && theme === drawn.current.theme) return false;
    if (theme !== drawn.current.theme) pen.fillStyle = getComputedStyle(pen.canvas).color;
    drawn.current = { scale, theme };
    pen.clearRect(0, 0, SIZE.width, SIZE.height);
    pen.beginPath();
    for (const { left, height } of BARS)
      pen.roundRect(left, (SIZE.height - height * scale) / 2, BAR_WIDTH, height * scale, BAR_WIDTH / 2);
    pen.fill();
    return true;
  });
  return <canvas className="pulse" ref={canvas} {...SIZE} role="img" aria-label={t('playing')} />;
}
