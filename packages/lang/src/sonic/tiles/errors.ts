// The tile package's errors, in a child's words.
import { CausalityError, type Future } from '@tutti/tiles';
import { messageFor, msg, type Message } from '@tutti/words';
import { argumentError, Core, RubyError, runtimeError, type CallSite } from '../../ruby/index.ts';
import { PITCH_CLASSES, wrap } from '../base/notes.ts';
import type { Tone } from '../values/tile.ts';

function nameOfTone({ kind, value }: Tone): string | Message {
  if (typeof value === 'string') return kind === 'sample' ? `:${value}` : msg('the button :{name}', { name: value });
  const note = `${PITCH_CLASSES[wrap(value, 12)]!.toLowerCase()}${Math.floor(value / 12) - 1}`;
  return msg('the key :{note}', { note }, 'of a piano');
}

function describe(future: Future): Message {
  switch (future.kind) {
    case 'length':
      return msg(
        "This needs to know how long {key} will be held, before it is let go. Nobody can know that yet. You can add a held note's length, or multiply it by a number.",
        { key: nameOfTone(future.value as Tone) },
      );
    case 'next':
      return msg(
        'This needs to know what you will play next, before you have played it. Live notes can be made later or slower, but not earlier or faster.',
      );
    case 'end':
      return msg(
        'This needs to know when you will stop playing, and nobody can know that yet. Use each_note to work on one note at a time.',
      );
    case 'onset': {
      const beats = Number(future.early.value.toPrecision(3));
      return msg(
        'This would have to sound {beats, plural, one {{beats} beat} other {{beats} beats}} before you press the key. Put a delay in front of it, as in {beats} + ..., so that it has time.',
        { beats },
      );
    }
  }
}

/** Any other error is given back as it is. */
export function inPlainWords(error: unknown): unknown {
  if (error instanceof CausalityError) return runtimeError(describe(error.needed), { code: 'causality' });
  return error instanceof RangeError ? argumentError(messageFor(error.message)) : error;
}

/** Marks an error at a call that is not the one under way. */
export function placedAt(site: CallSite, error: unknown): unknown {
  if (error instanceof RubyError) {
    const { from, to } = error.details.range ?? site.nameRange;
    error.place ??= { source: site.source, from, to };
  }
  return error;
}

export const cannotWait = (name: string): RubyError =>
  runtimeError(
    msg('The block of {name} only makes a tile, so it cannot sleep. For a rest, add a number: tune + 1.', { name }),
    {
      code: 'sleep-in-tile',
    },
  );

export const hasNoDuration = (): RubyError =>
  new RubyError(Core.ZeroDivisionError, msg('You cannot divide by 0, or by a tile whose duration is 0.'));
