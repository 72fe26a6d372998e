import { nameInPath, type Syntax } from '@tutti/lang';
import type { Outline, UnsentCause } from '../model/graph.ts';
import type { Reader } from './reader.ts';

function whyNotReached(reader: Reader, { from }: Syntax.Call, line: number): UnsentCause {
  const { facts, lines, afterEndless, seedLine, strands } = reader;
  const unused = facts.definitions.findLast(({ node }) => node.from <= from && from < node.to);
  if (unused && !reader.called.has(unused.code)) return { kind: 'uncalled', name: unused.name };
  const isInThread = strands.some(
    ({ graph, read }) => read && graph.line <= line && line <= graph.lastLine && graph.from !== from,
  );
  const endless = [...afterEndless].findLast(([statement]) => statement.from <= from);
  if (
    endless &&
    !lines.has(line) &&
    (!isInThread || endless[1] >= Math.max(...strands.map(({ graph }) => (graph.line <= line ? graph.line : 0))))
  )
    return { kind: 'endlessLoop', line: endless[1] };
  if (seedLine !== undefined) return { kind: 'fixedSeed', line: seedLine };
  return { kind: 'untaken' };
}

/** Where the text sends each of these names. It is told when no run sends one. */
export function cueSites(reader: Reader, names: readonly string[]): Outline['cueSites'] {
  const sent = new Set(
    reader.strands.flatMap(({ graph }) =>
      graph.steps.flatMap((step) => (step.kind === 'cue' && step.path ? nameInPath(step.path) : [])),
    ),
  );
  return names.flatMap((name) => {
    const call = reader.facts.sent.get(name);
    if (sent.has(name)) return [];
    if (!call)
      return reader.seedLine === undefined
        ? []
        : { name, line: 0, cause: { kind: 'fixedSeed', line: reader.seedLine } };
    const line = reader.reading.source.lineAt(call.from);
    return { name, line, cause: whyNotReached(reader, call, line) };
  });
}
