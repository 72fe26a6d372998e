// Draws each tile that the text makes as a small piano roll, after the code that makes it.
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { TilePicture } from '@tutti/lang';
import { t } from '../../base/words/translate.ts';

const DRAW_AFTER_MS = 800;
const HEIGHT = 30;
/** Room for a mark's flag above the notes and below them, and at each side. */
const MARGIN = 6;
const BEAT_WIDTH = 20;
const WIDEST = 180;
const TALLEST_NOTE = 5;

type Picture = Omit<TilePicture, 'at'>;

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const beats = (count: number): string =>
  t('{count, plural, one {# beat} other {# beats}}', { count: Number(count.toPrecision(3)) });

function describe({ notes, duration, partial }: Picture): string {
  const early = -(notes[0]?.start ?? 0);
  const length = beats(duration);
  const tile = partial
    ? t('A tile of many notes, with {beats} from its input mark to its output mark.', { beats: length })
    : t(
        'A tile of {count, plural, one {# note} other {# notes}}, with {beats} from its input mark to its output mark.',
        { count: notes.length, beats: length },
      );
  return early > 0 ? `${tile} ${t('It starts {beats} before its input mark.', { beats: beats(early) })}` : tile;
}

/** Each pitch's height, from 0 at the bottom to 1. Samples lie below the notes, on a row each. */
function heights({ notes }: Picture): Map<number | string, number> {
  const pitches = [...new Set(notes.map(({ pitch }) => pitch))];
  const numbers = pitches.filter((pitch) => typeof pitch === 'number');
  const lowest = numbers.length > 0 ? Math.min(...numbers) : 0;
  const samples = pitches.filter((pitch) => typeof pitch === 'string');
  const rowOf = (pitch: number | string): number =>
    typeof pitch === 'number' ? pitch - lowest + 3 * samples.length : 3 * samples.indexOf(pitch);
  const span = Math.max(0, ...pitches.map(rowOf));
  return new Map(pitches.map((pitch) => [pitch, 0.5 + (rowOf(pitch) - span / 2) / Math.max(span, 4)]));
}

function roll(picture: Picture): SVGElement {
  const { notes, duration } = picture;
  const times = [0, duration, ...notes.flatMap(({ start, length }) => [start, start + length])];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const scale = Math.min(BEAT_WIDTH, WIDEST / (last - first));
  const x = (time: number): number => MARGIN + (time - first) * scale;
  const rows = heights(picture);
  const tall = rows.size > 4 ? 3 : TALLEST_NOTE;
  const svg = shape('svg', { width: x(last) + MARGIN, height: HEIGHT, role: 'img', 'aria-label': describe(picture) });
  for (const { start, length, pitch } of notes) {
    const y = HEIGHT - MARGIN - tall - (rows.get(pitch) ?? 0) * (HEIGHT - 2 * MARGIN - tall);
    svg.append(shape('rect', { x: x(start), y, width: Math.max(1.5, length * scale - 1), height: tall, rx: 1 }));
  }
  // The input mark points in from above and the output mark out below, so colour is not all that tells them apart.
  svg.append(
    shape('path', { class: 'mark-in', d: `M${x(0)} ${HEIGHT - MARGIN}V5l-4 -4h8l-4 4` }),
    shape('path', { class: 'mark-out', d: `M${x(duration)} ${MARGIN}V${HEIGHT - 5}h-4l4 4l4 -4h-4` }),
  );
  return svg;
}

class RollWidget extends WidgetType {
  constructor(private readonly picture: Picture) {
    super();
  }

  override eq(other: RollWidget): boolean {
    return JSON.stringify(other.picture) === JSON.stringify(this.picture);
  }

  toDOM(): HTMLElement {
    const holder = Object.assign(document.createElement('span'), {
      className: 'tile-roll',
      title: describe(this.picture),
    });
    holder.append(roll(this.picture));
    return holder;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setRolls = StateEffect.define<DecorationSet>();

const rolls = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (set, { changes, effects }) => effects.find((effect) => effect.is(setRolls))?.value ?? set.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.baseTheme({
  '.tile-roll svg': { marginLeft: '12px', borderRadius: '6px', background: 'var(--page)', verticalAlign: 'middle' },
  '.tile-roll rect': { fill: 'var(--accent)' },
  '.tile-roll path': { strokeWidth: '1.5', strokeLinejoin: 'round' },
  '.tile-roll .mark-in': { fill: 'var(--go)', stroke: 'var(--go)' },
  '.tile-roll .mark-out': { fill: 'var(--bad)', stroke: 'var(--bad)' },
});

/** `find` answers undefined for a text that does not parse, and the pictures then stay as they were. */
export function tileRolls(find: (text: string) => Promise<TilePicture[] | undefined>): Extension {
  const plugin = ViewPlugin.define((view) => {
    let timer: number | undefined;
    let isOpen = true;
    const draw = async (): Promise<void> => {
      const { doc } = view.state;
      const pictures = await find(doc.toString()).catch(() => undefined);
      if (!pictures || !isOpen || view.state.doc !== doc) return;
      const widgets = pictures.map(({ at, ...picture }) =>
        Decoration.widget({ widget: new RollWidget(picture), side: 1 }).range(doc.lineAt(at).to),
      );
      if (widgets.length + view.state.field(rolls).size > 0)
        view.dispatch({ effects: setRolls.of(Decoration.set(widgets, true)) });
    };
    const drawAfter = (ms: number): void => {
      clearTimeout(timer);
      timer = window.setTimeout(() => void draw(), ms);
    };
    drawAfter(0);
    return {
      update: ({ docChanged }: ViewUpdate) => docChanged && drawAfter(DRAW_AFTER_MS),
      destroy() {
        isOpen = false;
        clearTimeout(timer);
      },
    };
  });
  return [rolls, plugin, theme];
}
