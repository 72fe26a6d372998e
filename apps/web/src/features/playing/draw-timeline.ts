import { seatHue } from '@tutti/classroom';
import { soundLength } from '@tutti/instruments';
import { isNote, killTimes, type Music } from '../../base/music/music.ts';
import type { Surface } from './canvas.tsx';
import { laneKey, type Lane } from './lanes.ts';

export const LANE_HEIGHT = 30;
export const PAST_SECONDS = 11;
const FUTURE_SECONDS = 1;
const LONGEST_DRAWN_SECONDS = 8;

export interface Scene {
  music: Music;
  lanes: Lane[];
  /** How far the lanes are scrolled. */
  top: number;
}

type ToX = (t: number) => number;

function drawGrid({ pen, height, theme }: Surface, music: Music, now: number, x: ToX): void {
  // eslint-disable-next-line lingui/no-unlocalized-strings -- a font
  pen.font = '12px system-ui, sans-serif';
  for (const { t, bar } of music.beatsBetween(now - PAST_SECONDS, now + FUTURE_SECONDS)) {
    pen.fillStyle = theme(bar ? '--edge' : '--line');
    pen.fillRect(Math.round(x(t)), 0, 1, height);
    pen.fillStyle = theme('--muted');
    if (bar) pen.fillText(String(bar), Math.round(x(t)) + 4, height - 5);
  }
}

function drawNotes({ pen, theme }: Surface, { part, events }: Lane, middle: number, now: number, x: ToX): void {
  const notes = events.filter(isNote);
  const kills = killTimes(events);
  const silences = events.filter(({ kind }) => kind === 'silence');
  const pitches = notes.flatMap((event) => (event.kind === 'synth' ? (event.opts.note ?? []) : []));
  const [low, high] = [Math.min(...pitches), Math.max(...pitches)];
  const perSemitone = (LANE_HEIGHT - 12) / Math.max(12, high - low);
  pen.fillStyle = `hsl(${seatHue(part.seat)} 70% ${theme('--part-light')})`;
  for (const event of notes) {
    const silenced = silences.find(({ t }) => t >= event.t)?.t ?? Infinity;
    const end = Math.min(
      event.t + Math.min(soundLength(event), LONGEST_DRAWN_SECONDS),
      silenced,
      kills.get(event.node) ?? Infinity,
    );
    const pitch = event.kind === 'synth' ? event.opts.note : undefined;
    const y = pitch === undefined ? middle : middle - (pitch - (low + high) / 2) * perSemitone;
    const half = pitch === undefined ? 9 : 3;
    const faintness = event.t > now ? 0.4 : 1;
    const [left, middleRow, headWidth] = [Math.round(x(event.t)), Math.round(y), pitch === undefined ? 5 : 10];
    pen.globalAlpha = 0.25 * faintness;
    pen.fillRect(left, middleRow - 3, Math.round(x(end)) - left, 6);
    pen.globalAlpha = faintness;
    // Two rectangles on whole pixels look rounded, at a fraction of a curve's cost without a graphics card.
    pen.fillRect(left, middleRow - half + 1, headWidth, 2 * half - 2);
    pen.fillRect(left + 1, middleRow - half, headWidth - 2, 2 * half);
  }
  pen.globalAlpha = 1;
}

function drawArrow({ pen, theme }: Surface, x: number, fromY: number, toY: number): void {
  const direction = Math.sign(toY - fromY);
  const tip = toY - 4 * direction;
  pen.strokeStyle = theme('--text');
  pen.lineWidth = 1.25;
  pen.beginPath();
  pen.moveTo(x, fromY);
  pen.lineTo(x, tip);
  pen.moveTo(x - 4, tip - 6 * direction);
  pen.lineTo(x, tip);
  pen.lineTo(x + 4, tip - 6 * direction);
  pen.stroke();
}

/** Notes scroll from right to left past the line that marks now. An arrow runs from each cue to the sync that took it. */
export function drawTimeline(surface: Surface, { music, lanes, top }: Scene): void {
  const { pen, width, height, theme } = surface;
  const now = music.now();
  const x: ToX = (t) => ((t - now + PAST_SECONDS) / (PAST_SECONDS + FUTURE_SECONDS)) * width;
  const middleOf = (index: number): number => (index + 0.5) * LANE_HEIGHT - top;

  drawGrid(surface, music, now, x);
  lanes.forEach((lane, index) => {
    const middle = middleOf(index);
    if (middle < -LANE_HEIGHT || middle > height + LANE_HEIGHT) return;
    drawNotes(surface, lane, middle, now, x);
    for (const event of lane.events) {
      const sender = event.kind === 'sync' && event.from && laneKey(music, event.from.part, event.from.thread);
      const from = sender ? lanes.findIndex(({ key }) => key === sender) : -1;
      if (from >= 0 && from !== index) drawArrow(surface, x(event.t) - 4, middleOf(from), middle);
    }
  });
  pen.fillStyle = theme('--accent');
  pen.fillRect(x(now) - 1, 0, 2, height);
}
