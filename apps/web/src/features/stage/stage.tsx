import { heardLevel, seatHue } from '@tutti/classroom';
import type { PartView } from '@tutti/protocol';
import { useRef, type CSSProperties, type ReactElement } from 'react';
import { useFrames, useLive } from '../../base/controls/frames.ts';
import { Name } from '../../base/controls/name.tsx';
import { isNote } from '../../base/music/music.ts';
import { t } from '../../base/words/translate.ts';
import { partColour, useRoom } from '../room/index.ts';
import { drawStage } from './draw-stage.ts';
import { RISE_SECONDS, sparksOf } from './sparks.ts';
import './stage.css';

/** With reduced motion the picture stands still, and is renewed this often. */
const STILL_SECONDS = 5;
const MOMENTS_A_SECOND = 90;
const SHORTEST_GAP = 1 / 16;
/** More pixels than this cost a laptop much, and show a hall nothing more. */
const MOST_PIXELS_ACROSS = 1920;
const NAMES_IN_A_ROW = 11;

const prefersStill = matchMedia('(prefers-reduced-motion: reduce)');

/** The whole room's music as a picture: a fountain of notes above each pupil's name, in their colour. */
export function Stage(): ReactElement {
  const { music, parts } = useRoom();
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawn = useRef('');

  const isSounding = (part: PartView, now: number): boolean =>
    heardLevel(part, parts) > 0 &&
    (music.history.of(part.id).recent.findLast(isNote)?.t ?? -Infinity) > now - RISE_SECONDS;
  const sounding = useLive(() => {
    const now = music.now();
    return parts.flatMap((part) => (isSounding(part, now) ? part.id : [])).join();
  }).split(',');
  const performers = parts.filter(
    ({ id, author, present, removed }) => !removed && (sounding.includes(id) || (present && author.role === 'pupil')),
  );

  useFrames(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return false;
    const { clientWidth, clientHeight } = pen.canvas;
    const now = prefersStill.matches ? Math.floor(music.now() / STILL_SECONDS) * STILL_SECONDS : music.now();
    const scene = String([clientWidth, clientHeight, sounding[0] && now]);
    if (scene === drawn.current) return false;
    drawn.current = scene;

    const scale = Math.min(devicePixelRatio, MOST_PIXELS_ACROSS / clientWidth);
    const pixels = { width: Math.round(clientWidth * scale), height: Math.round(clientHeight * scale) };
    if (pen.canvas.width !== pixels.width || pen.canvas.height !== pixels.height) Object.assign(pen.canvas, pixels);
    // In steps, so that one more player seldom changes which of the others' notes are drawn.
    const gap = Math.max(SHORTEST_GAP, 2 ** Math.floor(Math.log2(sounding.length / MOMENTS_A_SECOND)));
    const fountains = performers.map(({ id, seat }) => ({
      hue: seatHue(seat),
      sparks: sounding.includes(id) ? sparksOf(music.history.of(id).recent, now, gap) : [],
    }));
    drawStage(pen, fountains);
    return !prefersStill.matches;
  });

  const rows = Math.ceil(performers.length / NAMES_IN_A_ROW) || 1;
  return (
    <section
      dir="ltr"
      className="stage"
      aria-label={t('Stage')}
      style={{ '--rows': rows, '--count': performers.length || 1 } as CSSProperties}
    >
      <canvas ref={canvas} role="img" aria-label={t('Each pupil’s notes rise above their name, in their colour')} />
      {!sounding[0] && <p dir="auto">{t('When someone plays, their notes rise here.')}</p>}
      <ul>
        {performers.map((part, index) => (
          <li
            key={part.id}
            className={sounding.includes(part.id) ? 'sounding' : undefined}
            style={{ ...partColour(part), '--row': index % rows } as CSSProperties}
          >
            <Name>{part.author.name}</Name>
          </li>
        ))}
      </ul>
    </section>
  );
}
