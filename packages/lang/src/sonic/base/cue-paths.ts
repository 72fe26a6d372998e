// Cues are filed under paths such as /cue/drums, and a `sync` or `get` may use wildcards.
import { named as anyOf, type Pattern } from '@tutti/scheduler';
import { msg } from '@tutti/words';
import { argumentError, LimitError, toText, type Call, type Value } from '../../ruby/index.ts';
import type { CueQuery, CueToSend } from './part-services.ts';

const LONGEST_NAME = 256;
const KINDS = ['cue', 'set', 'live_loop'];

/** Where a match that has got to `from` can get to. */
type Step = (path: string, from: number) => number[];

const literal =
  (text: string): Step =>
  (path, from) =>
    path.startsWith(text, from) ? [from + text.length] : [];

const oneLetter =
  (fits: (letter: string) => boolean): Step =>
  (path, from) =>
    from < path.length && path[from] !== '/' && fits(path[from]!) ? [from + 1] : [];

function inClass(members: string, letter: string): boolean {
  return (members.match(/.-.|./g) ?? []).some((span) => span[0]! <= letter && letter <= span.at(-1)!);
}

function stepFor(token: string): Step {
  const inside = token.slice(1, -1);
  if (token === '?') return oneLetter(() => true);
  if (token.length > 2 && token.startsWith('[!')) return oneLetter((letter) => !inClass(inside.slice(1), letter));
  if (token.length > 2 && token.startsWith('[')) return oneLetter((letter) => inClass(inside, letter));
  if (token.length > 1 && token.startsWith('{')) {
    const choices = inside.split(',').map(literal);
    return (path, from) => choices.flatMap((choice) => choice(path, from));
  }
  return literal(token);
}

/** Follows every way of matching at once, so that no pattern can take long. */
function wildcard(glob: string): Pattern {
  const tokens = glob.match(/\*+|\[[^\]]+\]|\{[^}]*\}|[^*?[{]+|./g) ?? [];
  const steps = tokens.map((token) => (token.startsWith('*') ? token : stepFor(token)));
  return {
    matches(path) {
      let reached = new Set([0]);
      for (const step of steps) {
        const next = new Set<number>();
        for (const from of reached) {
          if (typeof step !== 'string') for (const to of step(path, from)) next.add(to);
          else {
            for (let to = from; to <= path.length && !next.has(to); to++) {
              next.add(to);
              if (step === '*' && path[to] === '/') break;
            }
          }
        }
        if (next.size === 0) return false;
        reached = next;
      }
      return reached.has(path.length);
    },
  };
}

function textOf(call: Call, key: Value): string {
  const text = typeof key === 'string' ? key : toText(call, key);
  if (text === '' || text === '/')
    throw argumentError(msg('{name} needs a name, such as :drums.', { name: call.name }));
  if (text.length > LONGEST_NAME)
    throw new LimitError(
      'name',
      msg('This name is too long (the limit is {limit, plural, one {# letter} other {# letters}}).', {
        limit: LONGEST_NAME,
      }),
    );
  return text;
}

/** A name with whatever would be a wildcard replaced. */
export const plainName = (name: string): string => name.replace(/[\s#*,?[\]{}]/g, '_');

/** `drums` for /live_loop/drums. Any other path is its own name. */
export const nameInPath = (path: string): string => path.replace(/^\/(cue|set|live_loop)\//, '');

/** A name as a program would write it: `:drums`, or `"/kit/snare"`. */
export const asWritten = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? `:${name}` : `"${name}"`);

export const pathToSend = (call: Call, key: Value, kind: CueToSend['kind']): string =>
  cuePath(textOf(call, key), typeof key === 'string', kind);

export function cuePath(name: string, isSymbol: boolean, kind: CueToSend['kind']): string {
  const text = plainName(name);
  if (kind !== 'live_loop' && text.startsWith('/')) return text.replace(/\/$/, '');
  return `/${isSymbol || kind === 'live_loop' ? kind : 'cue'}/${text}`;
}

export const queryFor = (call: Call, key: Value): CueQuery => cueQueryOf(textOf(call, key), typeof key === 'string');

/** A :name hears cues, sets and live loops alike. Text is one path, or a pattern of paths. */
export function cueQueryOf(text: string, isSymbol: boolean): CueQuery {
  if (isSymbol && !text.startsWith('/')) {
    const name = plainName(text);
    return { name, label: asWritten(text), pattern: anyOf(...KINDS.map((kind) => `/${kind}/${name}`)) };
  }
  const path = (text.startsWith('/') ? text : `/cue/${text}`).trim().replace(/\/$/, '');
  if (/[*?[{]/.test(path)) return { name: undefined, label: asWritten(text), pattern: wildcard(path) };
  return { name: nameInPath(plainName(path)), label: asWritten(text), pattern: anyOf(plainName(path)) };
}
