import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createParser, perform } from '@tutti/lang';
import { analyse, analyseRoom, outline } from '../src/index.ts';

const prism = readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm'));
export const parser = createParser(await WebAssembly.compile(prism));

export const check = (source, options?) => analyse(parser, source, options);

/** Each part is a text, or `{ source, playing }`. Outlines go through JSON, as they do on their way to a browser. */
export const checkRoom = (parts, options?) =>
  analyseRoom(
    Object.entries(parts).map(([id, part]) => ({
      id,
      name: id,
      playing: part.playing,
      outline: JSON.parse(JSON.stringify(outline(parser, part.source ?? part, options))),
    })),
    options,
  );

export const played = (source, seconds, options = {}) =>
  perform({ parser, parts: [{ id: 'a', source }], seconds, budgets: false, roomCues: true, ...options });

export const lines = (...parts) => `${parts.join('\n')}\n`;
export const looping = (...body) => lines('in_thread do', '  loop do', ...body.map((s) => `    ${s}`), '  end', 'end');
export const live = (name, ...body) => lines(`live_loop :${name} do`, ...body.map((s) => `  ${s}`), 'end');

/** A span as a number, `[min, max]`, or null for no end. */
export function brief(span) {
  if (!span || span.min === null) return null;
  const [min, max] = [span.min, span.max].map((value) => value && Number(value.toFixed(4)));
  return min === max ? min : [min, max];
}

export const flagsOf = ({ diagnostics }) =>
  diagnostics.map(({ code, line, severity }) => `${severity} ${code} ${line}`);

export const mended = (source, { from, to, insert }) => source.slice(0, from) + insert + source.slice(to);
