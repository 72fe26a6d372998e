import type { OptRule } from '@tutti/instruments';
import { msg } from '@tutti/words';
import { argumentError, float, methods, nameOf, NativeProc, RHash, type Value } from '../../ruby/index.ts';
import { noteOf, soundingNote } from '../base/notes.ts';
import { gatherOpts, isOn } from '../base/opts.ts';
import type { SonicThread, SonicCall } from '../base/sonic-thread.ts';
import type { GivenOpts } from '../base/settings.ts';
import { NodeClass, type SoundNode } from '../values/node.ts';
import { listItems, plainNumber } from '../values/ring.ts';
import { checkedOpts, spreadSlide, toNumbers, type Numbers } from './resolve-opts.ts';
import { pitchOf } from './synths.ts';

/** Sonic Pi checks only the opts that it has a rule for. */
const isFixed = (rule: OptRule | undefined): boolean =>
  rule !== undefined && !rule.control && Object.keys(rule).length > 1;

function send(
  call: SonicCall,
  { voices, instrument }: SoundNode,
  numbers: Numbers,
  notes?: (number | undefined)[],
): void {
  const { host, site } = call;
  voices.forEach((voice, index) => {
    const note = notes?.[index % notes.length];
    if (note !== undefined) numbers.set('note', note);
    else if (notes) numbers.delete('note');
    host.services.sounds.control(host, site, voice, checkedOpts(call, numbers, instrument!));
  });
}

export function controlNode(call: SonicCall, node: SoundNode, given: GivenOpts): void {
  const { instrument, isChord, voices } = node;
  const on = given.get('on');
  given.delete('on');
  if (!instrument || (on !== undefined && !isOn(call, on))) return;
  // A list moves a chord only as `notes:`. As `note:` it is no note, and changes nothing.
  const written = (isChord ? given.get('notes') : undefined) ?? noteOf(call, given.get('note') ?? null);
  given.delete('note');
  given.delete('notes');
  const pitch = pitchOf(call, given);
  const wanted: readonly Value[] | undefined =
    written === null ? undefined : (isChord && listItems(written)) || [written];
  const notes = wanted?.slice(0, voices.length).map((note) => soundingNote(call, note, pitch));

  const numbers = toNumbers(call, given, instrument);
  spreadSlide(numbers, instrument);
  for (const [name, value] of numbers) {
    const rule = instrument.rules.get(name);
    if (rule?.beats) numbers.set(name, value * call.host.beatLength);
    if (isFixed(rule?.written) && call.host.settings.checksOpts) {
      throw argumentError(
        msg('{name}: cannot be changed once {sound} has started.', { name, sound: instrument.label }),
        {
          code: 'fixed-opt',
          range: call.site.optRanges.get(name)?.key,
        },
      );
    }
  }
  if (isChord && notes && numbers.has('amp')) numbers.set('amp', numbers.get('amp')! / voices.length);
  send(call, node, numbers, notes);
}

export function killNode({ host, site }: SonicCall, node: SoundNode): SoundNode {
  for (const voice of node.voices) host.services.sounds.kill(host, site, voice);
  return node;
}

const isSounding = ({ host }: SonicCall, { voices }: SoundNode): boolean =>
  voices.some(({ end }) => end > host.time.value);

export const nodeMethods = methods<SoundNode, SonicThread>(NodeClass, {
  // Unlike the function, the method sends its values as they are: no tempo and no transposition.
  'control ctl (0..)': (call, self, ...args) => {
    send(call, self, toNumbers(call, gatherOpts(call, args), self.instrument));
    return self;
  },
  'kill (0..1)': (call, self) => killNode(call, self),
  'live? running?': isSounding,
  'destroyed?': (call, self) => !isSounding(call, self),
  'blank_node?': (_, self) => !self.instrument,
  'id to_i': (_, self) => self.voices[0]?.node ?? -1,
  name: (call, self) => call.string(self.instrument ? `sonic-pi-${self.instrument.synthdef}` : ''),
  args: (_, self) => {
    const args = RHash.from(
      Object.entries(self.opts).map(([name, value]) => [name, name === 'note' ? float(value) : plainNumber(value)]),
    );
    // Sonic Pi's keys are text, so "note" finds :note.
    args.defaultProc = new NativeProc((_call, _hash, key) => args.get(nameOf(key ?? null) ?? null) ?? null, [args], 2);
    return args;
  },
  'pause run (0..1)': ({ host, site, name }, self) => {
    if (name === 'pause')
      host.services.log.warn(
        host,
        site,
        'not-allowed',
        msg('Tutti cannot pause a sound, so it plays on. To silence it, control it with amp: 0.'),
      );
    return self;
  },
  'inspect to_s': (call, self) =>
    call.string(
      self.instrument ? `#<SonicPi::SynthNode @name=sonic-pi-${self.instrument.synthdef}>` : '#<SonicPi::BlankNode>',
    ),
});
