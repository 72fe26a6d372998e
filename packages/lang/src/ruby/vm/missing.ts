import { msg, sentences, type Message } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { kindOf, RubyError } from '../model/errors.ts';
import { nearestName } from '../model/nearest.ts';
import type { Value } from '../model/object.ts';
import type { FiberState } from './call.ts';
import type { Site } from './site.ts';

export const NOT_ALLOWED = new Set(
  // eslint-disable-next-line lingui/no-unlocalized-strings -- Ruby's own names
  'File Dir IO Socket TCPSocket UDPSocket Net Process ENV ARGV STDIN STDOUT STDERR Thread Mutex Queue FiberState ObjectSpace Marshal Pathname FileUtils'.split(
    ' ',
  ),
);

/** Searching the known names for a near one is the dearest thing about these errors. */
const SEARCH_STEPS = 100_000;

function suggestion(site: Site, name: string, better: string | undefined): { hint?: Message; details: object } {
  const { from, to } = site.nameRange;
  const written = site.source.text.slice(to - name.length, to) === name;
  return {
    hint: better ? msg('Did you mean {name}?', { name: better }) : undefined,
    details: written
      ? { range: { from, to }, ...(better && { fix: { from: to - name.length, to, insert: better } }) }
      : {},
  };
}

const shortened = (name: string): string => (name.length > 60 ? `${name.slice(0, 60)}...` : name);

const unknown = (name: string, hint?: Message): Message =>
  sentences(msg('Tutti does not know {name}.', { name }), hint);

export function missingMethod(fiber: FiberState, receiver: Value, name: string, implicit: boolean): RubyError {
  const { site, runtime } = fiber;
  const cls = runtime.classes.dispatchClass(receiver);
  const bare = implicit && site.syntax.kind === 'call' && site.syntax.bare;
  const names = runtime.classes.methodNames(cls, implicit);
  for (let frame = bare ? (fiber.codeFrame ?? null) : null; frame; frame = frame.outer)
    names.unshift(...frame.code.locals.slice(0, 500));
  fiber.meter.fuel -= SEARCH_STEPS;
  const near = /^\w/.test(name) && receiver !== null ? nearestName(name, names.slice(0, 2000)) : undefined;
  const { hint, details } = suggestion(site, name, near);
  const shown = shortened(name);
  if (implicit) {
    return new RubyError(bare ? Core.NameError : Core.NoMethodError, unknown(shown, hint), {
      code: 'unknown-name',
      rubyMessage: `undefined ${bare ? 'local variable or ' : ''}method \`${shown}'`,
      ...details,
    });
  }
  const message = runtime.classes.find(cls, name, true)?.isPrivate
    ? msg('{name} is private, so only the object itself can use it.', { name: shown })
    : sentences(
        msg('You cannot use {name} on {kind}.', { name: shown, kind: kindOf(receiver) }),
        receiver === null ? msg('Is a value missing, or a list too short?') : hint,
      );
  return new RubyError(Core.NoMethodError, message, {
    code: 'unknown-method',
    rubyMessage: `undefined method \`${shown}' for ${receiver === null ? 'nil:' : 'an instance of '}${cls.name}`,
    ...details,
  });
}

export function missingConstant(fiber: FiberState, name: string): RubyError {
  const rubyMessage = `uninitialized constant ${shortened(name)}`;
  if (NOT_ALLOWED.has(name)) {
    return new RubyError(Core.NameError, msg('A shared room does not allow {name}.', { name }), {
      code: 'not-allowed',
      rubyMessage,
    });
  }
  const { classes } = fiber.runtime;
  fiber.meter.fuel -= SEARCH_STEPS;
  const names = [...classes.constantNames(Core.Object), ...classes.methodNames(Core.Object, true)];
  const { hint, details } = suggestion(fiber.site, name, nearestName(name, names.slice(0, 2000)));
  return new RubyError(Core.NameError, unknown(shortened(name), hint), {
    code: 'unknown-name',
    rubyMessage,
    ...details,
  });
}
