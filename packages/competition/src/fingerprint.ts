// Near copies are found in three steps. Here, a program becomes a row of steps with its author's names left out, and
// each short run of steps is hashed: the set of hashes is its fingerprint. likeness.ts then sorts fingerprints into
// buckets, so that only likely pairs meet, and measures how much a pair shares. A change to one line spoils only the
// runs through it.
import { walk, type Syntax } from '@tutti/lang';
import { hashOf } from './hash.ts';
import type { Fingerprint } from './likeness.ts';
import { isBuiltIn } from './vocabulary.ts';

/** Steps in a run. Six span three notes with their sleeps, which two tunes in one key seldom share. */
const RUN = 6;
const MOST_HASHES = 2000;

/** They change no sound, so adding them disguises nothing. */
const SILENT = new Set(['puts', 'print', 'p', 'comment', 'use_debug']);

const named = (name: string): string => (isBuiltIn(name) ? name : 'own');

/** What a piece of syntax adds to the steps, with every name that its author chose left out. */
function stepOf(syntax: Syntax.Syntax, parent: Syntax.Syntax | undefined): string | undefined {
  const place = parent?.kind === 'call' ? named(parent.name) : '';
  switch (syntax.kind) {
    case 'integer':
    case 'float':
      return `${place} ${Number(syntax.value)}`;
    case 'symbol':
      return parent?.kind === 'pair' && parent.key === syntax ? undefined : `${place} ${named(syntax.name)}`;
    case 'string':
      return `${place} ${named(syntax.value)}`;
    case 'local':
      return `${place} own`;
    case 'call':
      // A call with arguments shows in their steps.
      return syntax.args.length === 0 ? named(syntax.name) : undefined;
    case 'if':
    case 'while':
    case 'case':
      return syntax.kind;
    default:
      return undefined;
  }
}

const statementsOf = ({ body }: Syntax.Tree): Syntax.Node[] => (body.kind === 'sequence' ? body.statements : [body]);

/** The same whatever the comments, spacing and chosen names, and whatever the order of loops and parts. */
export function fingerprintOf(trees: Syntax.Tree[]): Fingerprint {
  const hashes = new Set<number>();
  for (const tree of trees) {
    const loose: string[] = [];
    for (const statement of statementsOf(tree)) {
      const standsAlone = statement.kind === 'def' || (statement.kind === 'call' && statement.block !== null);
      const steps = standsAlone ? [] : loose;
      walk(statement, (syntax, path) => {
        if (syntax.kind === 'call' && SILENT.has(syntax.name)) return false;
        const step = stepOf(syntax, path.at(-1));
        if (step === undefined) return;
        steps.push(step);
        hashes.add(hashOf(steps.slice(-RUN).join('\n')));
      });
    }
  }
  return [...hashes].sort((a, b) => a - b).slice(0, MOST_HASHES);
}
