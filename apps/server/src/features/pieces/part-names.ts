// Names belong to a part. In one file they are shared, so those that clash are changed.
import { functionsThat, walk, type Syntax } from '@tutti/lang';
import type { Fix, TextRange } from '@tutti/protocol';

export interface ParsedPart {
  name: string;
  text: string;
  /** Absent if it does not parse. */
  tree?: Syntax.Tree;
}

/** A place where a name is written. `space` keeps apart the names that cannot clash. */
interface Mention extends TextRange {
  space: 'cue' | 'thread' | 'function' | 'variable';
  name: string;
  /** `makes` gives the name to its part, `hears` may mean a classmate's, and `uses` means its own part's. */
  role: 'makes' | 'hears' | 'uses';
  /** `part: "Ana"`, and the text to take out with it. */
  other?: TextRange & { name: string };
}

const FIRST_ARGUMENTS = new Map<string, Pick<Mention, 'space' | 'role'>>();
for (const name of functionsThat('cues', 'startsLoop')) FIRST_ARGUMENTS.set(name, { space: 'cue', role: 'makes' });
for (const name of functionsThat('syncs')) FIRST_ARGUMENTS.set(name, { space: 'cue', role: 'hears' });
for (const name of functionsThat('gets')) FIRST_ARGUMENTS.set(name, { space: 'cue', role: 'uses' });
for (const name of functionsThat('defines')) FIRST_ARGUMENTS.set(name, { space: 'function', role: 'makes' });

const OPTS = new Map<string, Pick<Mention, 'space' | 'role'>>([
  ['sync', { space: 'cue', role: 'hears' }],
  ['sync_bpm', { space: 'cue', role: 'hears' }],
  ['name', { space: 'thread', role: 'makes' }],
]);

const ROOM = -1;
const PULSES = ['beat', 'bar'] as const;
export type Pulse = (typeof PULSES)[number];

function literal(syntax?: Syntax.Syntax | null): string | undefined {
  if (syntax?.kind === 'symbol') return syntax.name;
  return syntax?.kind === 'string' ? syntax.value : undefined;
}

function* mentionsInCall(call: Syntax.Call, text: string): Generator<Mention> {
  const pairs = call.args.flatMap((argument) => (argument.kind === 'hash' ? argument.pairs : []));
  const part = pairs.find(({ key }) => literal(key) === 'part');
  const partName = literal(part?.value);
  const other = part && partName ? { name: partName, from: text.lastIndexOf(',', part.from), to: part.to } : undefined;
  const isIndexedGet = call.name === '[]' && call.receiver?.kind === 'call' && call.receiver.name === 'get';
  if (call.receiver && !isIndexedGet) return;
  if (!call.receiver) yield { ...call.nameRange, space: 'function', role: 'uses', name: call.name };
  const named = [
    [call.args[0], FIRST_ARGUMENTS.get(isIndexedGet ? 'get' : call.name)] as const,
    ...pairs.map(({ key, value }) => [value, OPTS.get(literal(key) ?? '')] as const),
  ];
  for (const [argument, kind] of named) {
    const name = literal(argument);
    if (!argument || !kind || !name) continue;
    const from = text.indexOf(name, argument.from);
    if (from >= 0 && from < argument.to)
      yield { ...kind, name, from, to: from + name.length, other: kind.role === 'makes' ? undefined : other };
  }
}

function mentionsIn({ tree, text }: ParsedPart): Mention[] {
  const found: Mention[] = [];
  if (!tree) return found;
  walk(tree, (syntax, path) => {
    const parent = path.at(-1);
    if (syntax.kind === 'call') found.push(...mentionsInCall(syntax, text));
    if (syntax.kind === 'def' && !path.some(({ kind }) => kind === 'class'))
      found.push({ ...syntax.nameRange, space: 'function', role: 'makes', name: syntax.name });
    if (syntax.kind === 'global' || syntax.kind === 'instance-variable' || syntax.kind === 'constant') {
      const isSet = parent && (('target' in parent && parent.target === syntax) || parent.kind === 'class');
      const { name, to } = syntax;
      found.push({ space: 'variable', role: isSet ? 'makes' : 'uses', name, from: to - name.length, to });
    }
  });
  return found;
}

/** The changes to each part's text that keep its names its own, and which of the room's cues the parts wait for. */
export function separateNames(parts: ParsedPart[]): { changes: Fix[][]; pulses: Pulse[] } {
  const mentions = parts.map(mentionsIn);
  const made = mentions.map((own) => new Set(own.filter(({ role }) => role === 'makes').map(keyOf)));

  function ownerOf(mention: Mention, part: number): number | undefined {
    const { role, name, other } = mention;
    if (other) return parts.findIndex((found) => found.name.toLowerCase() === other.name.trim().toLowerCase());
    if (made[part]?.has(keyOf(mention))) return part;
    if (role === 'uses') return mention.space === 'cue' ? part : undefined;
    if (PULSES.some((pulse) => pulse === name)) return ROOM;
    const sender = made.findIndex((names) => names.has(keyOf(mention)));
    return sender < 0 ? undefined : sender;
  }

  const owned = mentions.map((own, part) => own.map((mention) => ({ ...mention, owner: ownerOf(mention, part) })));
  const all = owned.flat();
  const written = new Set(all.map(({ name }) => name));
  // A name that some part uses without making it, such as a built-in function's, stays as it is for that part.
  const keepers = new Map<string, number>();
  for (const mention of all)
    keepers.set(keyOf(mention), Math.min(keepers.get(keyOf(mention)) ?? Infinity, mention.owner ?? ROOM));

  function newName(name: string, owner: number): string {
    let suffix = `_${owner + 1}`;
    const spelt = (): string => name.replace(/[?!]?$/, (mark) => suffix + mark);
    while (written.has(spelt())) suffix += '_';
    return spelt();
  }

  const changes = owned.map((own) =>
    own.flatMap(({ from, to, owner, other, ...mention }) => [
      ...(owner === undefined || owner === keepers.get(keyOf(mention))
        ? []
        : [{ from, to, insert: newName(mention.name, owner) }]),
      ...(other ? [{ from: other.from, to: other.to, insert: '' }] : []),
    ]),
  );
  const pulses = PULSES.filter((pulse) =>
    all.some(({ name, owner, other }) => name === pulse && owner === ROOM && !other),
  );
  return { changes, pulses };
}

const keyOf = ({ space, name }: Pick<Mention, 'space' | 'name'>): string => `${space} ${name}`;
