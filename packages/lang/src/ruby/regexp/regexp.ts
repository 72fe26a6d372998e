import { msg } from '@tutti/words';
import { Core } from '../model/classes.ts';
import { RubyError } from '../model/errors.ts';
import type { Meter } from '../model/limits.ts';
import { RObject, type RClass, type Value } from '../model/object.ts';
import { RString } from '../model/values.ts';
import { assemble, search, type Automaton } from './matcher.ts';
import { patternError, PatternReader } from './pattern.ts';

export class RRegexp extends RObject {
  readonly groupCount: number;
  readonly names = new Map<string, number>();
  private readonly automaton: Automaton;

  /** `flags` are some of `mix`, in that order. */
  constructor(
    readonly source: string,
    readonly flags: string,
    meter: Meter,
  ) {
    super();
    const reader = new PatternReader(source, flags);
    meter.spend(200 + 200 * Math.min(source.length, 10_000));
    const root = reader.read();
    // Once any group has a name, Ruby captures only the named ones.
    const named = reader.groups.filter(({ name }) => name);
    if (named.length) for (const group of reader.groups) group.number = named.indexOf(group) + 1;
    for (const { name, number } of named) this.names.set(name!, number);
    this.groupCount = named.length || reader.groups.length;
    this.automaton = assemble(root, this.groupCount, (group) => {
      const number = typeof group === 'string' ? this.names.get(group) : group;
      if (!number || number > this.groupCount)
        throw patternError(msg('This pattern refers to a group {group} that it does not have.', { group }));
      return number;
    });
    meter.spend(20 * this.automaton.steps.length);
    this.frozen = true;
  }

  get cls(): RClass {
    return Core.Regexp;
  }

  override keyParts(): Value[] {
    return [this.source, this.flags];
  }

  /** Its steps stand in as references, so that the memory limit sees a large pattern. */
  override contents(): Value[] {
    return [this.source, ...new Array<Value>(8 * this.automaton.steps.length).fill(null)];
  }

  /** The first match that starts between two UTF-16 offsets. */
  match(text: string, meter: Meter, from = 0, latest = text.length): RMatch | null {
    const slots = search(this.automaton, text, from, latest, meter);
    return slots ? new RMatch(text, slots.slice(0, 2 * this.groupCount + 2), this.names) : null;
  }
}

export class RMatch extends RObject {
  constructor(
    readonly text: string,
    /** UTF-16 offsets of both ends of each group. */
    readonly slots: readonly number[],
    readonly names: ReadonlyMap<string, number> = new Map(),
  ) {
    super();
  }

  get cls(): RClass {
    return Core.MatchData;
  }

  get from(): number {
    return this.slots[0]!;
  }

  get to(): number {
    return this.slots[1]!;
  }

  part(group: number | 'before' | 'after'): RString | null {
    if (group === 'before') return new RString(this.text.slice(0, this.from));
    if (group === 'after') return new RString(this.text.slice(this.to));
    const end = this.slots[2 * group + 1] ?? -1;
    return end < 0 ? null : new RString(this.text.slice(this.slots[2 * group], end));
  }

  named(name: string): RString | null {
    const group = this.names.get(name);
    if (group === undefined)
      throw new RubyError(Core.IndexError, msg('The pattern has no group called {name}.', { name: name.slice(0, 60) }));
    return this.part(group);
  }

  /** The whole match, then each group. */
  groups(): (RString | null)[] {
    return Array.from({ length: this.slots.length / 2 }, (_, group) => this.part(group));
  }

  override contents(): Value[] {
    return [this.text];
  }
}

/** The part of a match that a sign stands for after `$` or a backslash: before it, after it, a group, or all of it. */
export function partNamedBy(sign: string): 'before' | 'after' | number {
  if (sign === '`') return 'before';
  if (sign === "'") return 'after';
  return Number(sign) || 0;
}
