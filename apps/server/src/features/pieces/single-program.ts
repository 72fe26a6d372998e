// A version as one program that needs no room: its tempo, its sync rule and the room's cues are written out.
import { FILE_BUDGET } from '@tutti/instruments';
import { perform, walk, type Parser } from '@tutti/lang';
import type { ClassSample, Fix, RoomEvent } from '@tutti/protocol';
import type { Measurement } from '@tutti/protocol/piece-schemas';
import { separateNames, type ParsedPart, type Pulse } from './part-names.ts';
import { extentOf, heardIn, performanceOf, type Playable } from './playable.ts';

export interface ProgramOrder {
  piece: Playable;
  measurement: Measurement;
  /** Lines for the comment at the top. Without them the program names nobody. */
  heading?: string[];
}

/** No character of the words can end the comment. */
const comment = (words: string): string => `# ${words.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`.trimEnd();

function changed(text: string, changes: Fix[]): string {
  let [result, at] = ['', 0];
  for (const { from, to, insert } of changes.toSorted((a, b) => a.from - b.from)) {
    if (from < at) continue;
    result += text.slice(at, from) + insert;
    at = to;
  }
  return result + text.slice(at);
}

/** Where the code means the room's tempo, or was held to it by the teacher's lock. */
function tempoChanges({ tree }: ParsedPart, { bpm, tempoLock }: Playable): Fix[] {
  const changes: Fix[] = [];
  if (!tree) return changes;
  walk(tree, (call) => {
    if (call.kind !== 'call' || call.receiver || !call.args[0]) return;
    const [{ from, to, kind }] = call.args as [(typeof call.args)[0]];
    const [, verb, sort] = /^(use|with)_(bpm|bpm_mul|sample_bpm)$/.exec(call.name) ?? [];
    if (!verb || !(tempoLock || (sort === 'bpm' && kind === 'symbol'))) return;
    changes.push(
      { ...call.nameRange, insert: `${verb}_bpm` },
      { from, to: call.args.at(-1)?.to ?? to, insert: String(bpm) },
    );
  });
  return changes;
}

/** Text that spans lines would change if it were indented. */
function mayIndent({ tree, text }: ParsedPart): boolean {
  let spans = /<<[~-]?['"A-Z]|^=begin/m.test(text);
  if (tree)
    walk(tree, ({ kind, from, to }) => {
      spans ||= ['string', 'template', 'regexp'].includes(kind) && text.slice(from, to).includes('\n');
    });
  return !spans;
}

function asThread(part: ParsedPart, text: string, label: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  if (!part.tree) return [`${label} (it has a mistake, so it does not play)`, ...lines].map(comment).join('\n');
  const code = lines.includes('__END__') ? lines.slice(0, lines.indexOf('__END__')) : lines;
  const indent = mayIndent(part) ? '  ' : '';
  const body = code.map((line) => line && indent + line);
  return [comment(label), 'in_thread do', '  use_random_seed 0', ...body, 'end'].join('\n');
}

function metronome(pulse: Pulse, { bpm, barLength }: Playable, length: number | null): string {
  const beats = pulse === 'bar' ? barLength : 1;
  const loop =
    length === null
      ? [`live_loop :${pulse} do`, `  sleep ${beats}`, 'end']
      : [
          'in_thread do',
          `  cue :${pulse}`,
          `  ${Math.floor((length * bpm) / 60 / beats + 1e-9)}.times do`,
          `    sleep ${beats}`,
          `    cue :${pulse}`,
          '  end',
          'end',
        ];
  return [comment(`The room's :${pulse}`), ...loop].join('\n');
}

function codeOf(parser: Parser, { piece, measurement: { length }, heading }: ProgramOrder): string {
  const parts = piece.parts.map((part) => ({ ...part, tree: parser.parse(part.text).tree }));
  const { changes, pulses } = separateNames(parts);
  const texts = parts.map((part, index) => changed(part.text, [...changes[index]!, ...tempoChanges(part, piece)]));
  const isAlone = parts.length === 1 && pulses.length === 0;
  const blocks = [
    // Sonic Pi has no such function, and skips the line.
    `use_bpm ${piece.bpm}\nuse_sync_rule :${piece.syncRule} if defined?(use_sync_rule)`,
    ...parts.map((part, index) =>
      isAlone
        ? texts[index]!.trimEnd()
        : asThread(part, texts[index]!, `Part ${index + 1}${heading ? `: ${part.name}` : ''}`),
    ),
    ...pulses.map((pulse) => metronome(pulse, piece, length)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

const RULE_LINES = /^\s*use_sync_rule\b.*$/gm;
const UNDER_SONIC_PIS_RULE = [
  'In Sonic Pi this plays differently: there, a sync misses a cue that is sent at the very',
  'same moment, so a loop that waits for another can start a round late or skip rounds.',
];

/** It runs the file as Tutti would and as Sonic Pi would, and the comment at the top says where they differ from the piece. */
export function singleProgram(parser: Parser, order: ProgramOrder): string {
  const { piece, measurement, heading = [] } = order;
  const code = codeOf(parser, order);
  const { seconds } = extentOf(measurement);
  const alone = (source: string, samples: ClassSample[] = piece.samples): RoomEvent[] =>
    perform({ parser, parts: [{ id: '', source }], samples, seconds, budget: FILE_BUDGET });
  const events = alone(code);
  const heard = heardIn(events);
  const isSame = heard === heardIn(perform({ ...performanceOf(parser, piece), seconds }));

  const maySync = /\b(sync|sync_bpm|get|wait)\b/.test(code.replace(RULE_LINES, ''));
  const differsThere = maySync && heard !== heardIn(alone(`use_sync_rule :ordered\n${code.replace(RULE_LINES, '')}`));

  // A version also keeps samples that its text only seems to name. One that is not played may yet be measured or counted.
  const playedIds = new Set(
    events.flatMap((event) => (event.kind === 'sample' && event.recording ? event.recording.id : [])),
  );
  const played = piece.samples.filter(
    ({ id, name }) =>
      playedIds.has(id) || measurement.sounds.some((sound) => sound.kind === 'recording' && sound.name === name),
  );
  const areEnough = played.length === piece.samples.length || heard === heardIn(alone(code, played));
  const needed = (areEnough ? played : piece.samples).map(({ name }) => `:${name}`);

  const notes = [
    // First, because Ruby reads a file's encoding from a comment on its first line.
    'Made with Tutti',
    ...heading,
    ...(needed.length > 0 ? [`It needs the class's own samples: ${needed.join(', ')}`] : []),
    ...(isSame ? [] : ['As one file it does not sound quite as it does in Tutti. The WAV file does.']),
    ...(differsThere ? UNDER_SONIC_PIS_RULE : []),
  ];
  return `${notes.map(comment).join('\n')}\n\n${code}`;
}
