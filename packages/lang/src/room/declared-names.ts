import type { SyncRule } from '@tutti/protocol';
import { functionsThat, nameInPath, plainName } from '../sonic/index.ts';
import { literalName } from '../syntax/literals.ts';
import type { Call, Syntax, Tree } from '../syntax/tree.ts';
import { walk } from '../syntax/walk.ts';

const SENDERS = functionsThat('cues');
const LOOPS = functionsThat('startsLoop');
const LISTENERS = functionsThat('syncs', 'gets');
const SWITCHED_OFF = functionsThat('skipsBlock');

const isFunction = (syntax: Syntax | undefined): syntax is Call => syntax?.kind === 'call' && !syntax.receiver;

/** The names that a call may be given, as far as its text tells. */
class Names {
  readonly written = new Set<string>();
  /** The fixed starts of names such as "drum#{n}". */
  readonly starts: string[] = [];
  /** Some name is worked out, and so may be any that the text mentions. */
  computed = false;

  add(argument: Syntax | undefined): void {
    const name = literalName(argument);
    const start = argument?.kind === 'template' ? literalName(argument.parts[0]) : undefined;
    if (name !== undefined) this.written.add(nameInPath(plainName(name)));
    else if (start) this.starts.push(nameInPath(plainName(start)));
    else this.computed = true;
  }

  has(name: string, mentioned: ReadonlySet<string>): boolean {
    return (
      this.written.has(name) ||
      this.starts.some((start) => name.startsWith(start)) ||
      (this.computed && mentioned.has(name))
    );
  }
}

/** What a program's text says about its loops and cues before it runs. */
export class DeclaredNames {
  rule: SyncRule | undefined;
  private readonly sent = new Names();
  private readonly loops = new Names();
  private readonly innerLoops = new Names();
  /** Every name in the text, apart from those that are only listened for. */
  private readonly mentioned = new Set<string>();

  /** Adds a text, so that a run on top can share its part's names. */
  add(tree: Tree): this {
    walk(tree, (syntax, path) => {
      const name = literalName(syntax);
      if (name !== undefined && !isListenedFor(path.at(-1))) this.mentioned.add(plainName(name));
      if (!isFunction(syntax)) return true;
      const [first] = syntax.args;
      if (SENDERS.has(syntax.name)) this.sent.add(first);
      if (LOOPS.has(syntax.name)) {
        this.loops.add(first);
        if (path.some((outer) => isFunction(outer) && LOOPS.has(outer.name))) this.innerLoops.add(first);
      }
      const rule = syntax.name === 'use_sync_rule' && literalName(first);
      if (rule === 'together' || rule === 'ordered') this.rule = rule;
      return !SWITCHED_OFF.has(syntax.name);
    });
    return this;
  }

  canSend(name: string): boolean {
    return this.sent.has(name, this.mentioned);
  }

  hasLoop(name: string): boolean {
    return this.loops.has(plainName(name), this.mentioned);
  }

  /** Whether it is written inside another loop, which reaches it only at its own next pass. */
  hasInnerLoop(name: string): boolean {
    return this.innerLoops.has(plainName(name), this.mentioned);
  }
}

const isListenedFor = (parent: Syntax | undefined): boolean =>
  isFunction(parent)
    ? LISTENERS.has(parent.name)
    : parent?.kind === 'pair' && LISTENERS.has(literalName(parent.key) ?? '');
