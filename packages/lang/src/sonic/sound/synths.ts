import { msg } from '@tutti/words';
import { kindOf, nameOf, NativeProc, invoke, typeError, type RProc, type Value } from '../../ruby/index.ts';
import { isRest, resultOf, soundingNote } from '../base/notes.ts';
import type { SonicCall } from '../base/sonic-thread.ts';
import { refuseQuietly } from '../base/refusals.ts';
import type { GivenOpts } from '../base/settings.ts';
import { unknownName } from '../base/unknown-name.ts';
import { SoundNode } from '../values/node.ts';
import { listItems, plainNumber } from '../values/ring.ts';
import type { Voice } from '../values/voice.ts';
import { synthNames, SYNTHS, type InstrumentRules } from '../values/instruments.ts';
import { checkedOpts, checkOpt, fillDefaults, resolveOpts, spreadSlide, toNumber } from './resolve-opts.ts';

const DEFAULT_NOTE = 52;

const usualNote = ({ rules }: InstrumentRules): Value =>
  plainNumber(Number(rules.get('note')?.written.default ?? DEFAULT_NOTE));

export function findSynth(call: SonicCall, synth: Value): InstrumentRules {
  const name = nameOf(synth);
  if (name === undefined) throw typeError(msg('A synth is a :name such as :saw, not {kind}.', { kind: kindOf(synth) }));
  const instrument = SYNTHS.get(name);
  if (!instrument) throw unknownName(call, 'synth', name, synthNames);
  return instrument;
}

/** `pitch:` moves the note itself. */
export function pitchOf(call: SonicCall, given: GivenOpts): number {
  const pitch = given.get('pitch');
  return pitch === undefined ? 0 : toNumber(call, 'pitch', resultOf(call, pitch));
}

/** Runs the block of `play` or `sample` in a thread of its own. */
export function followSound(call: SonicCall, block: RProc, node: SoundNode, during?: Voice): void {
  const body = new NativeProc(() => invoke(block, node), [block]);
  call.host.services.threads.start(call.host, { site: call.site, body, during });
}

/** The notes share the amp. A rest among them keeps its share. */
export function playChord(
  call: SonicCall,
  instrument: InstrumentRules,
  notes: readonly Value[],
  given: GivenOpts,
): SoundNode {
  const { host, site } = call;
  const pitch = pitchOf(call, given);
  call.spend(20 * notes.length);
  const sounding = notes.map((note) => soundingNote(call, note, pitch)).filter((note) => note !== undefined);
  fillDefaults(given, host.settings.synthDefaults);
  given.delete('note');
  given.delete('notes');
  const numbers = resolveOpts(call, given, instrument);
  numbers.set('amp', (numbers.get('amp') ?? 1) / notes.length);
  const shared = checkedOpts(call, numbers.set('note', sounding[0] ?? DEFAULT_NOTE), instrument);
  const noteRule = instrument.rules.get('note');
  const allOpts = sounding.map((note) => {
    const opts = { ...shared };
    if (noteRule) checkOpt(call, 'note', (opts.note = note), noteRule);
    return opts;
  });
  const voices = (numbers.get('on') === 0 ? [] : allOpts).map((opts) =>
    host.services.sounds.start(host, site, { kind: 'synth', name: instrument.synthdef, opts }),
  );
  return (host.settings.lastSound = new SoundNode(voices, instrument, allOpts[0], true));
}

/** `given` starts from the thread's synth defaults. */
export function playSynth(call: SonicCall, synth: Value, given: GivenOpts): SoundNode {
  const { host, site } = call;
  const instrument = findSynth(call, synth);
  if (instrument.synthdef.startsWith('sound_in')) {
    refuseQuietly(call, msg('sound from a microphone'));
    return new SoundNode();
  }
  const written = given.get('note');
  if (isRest(written)) return new SoundNode();
  const notes = listItems(given.get('notes') ?? written);
  if (notes) return playChord(call, instrument, notes, given);

  const note = soundingNote(
    call,
    written === undefined || written === false ? usualNote(instrument) : written,
    pitchOf(call, given),
  );
  if (note === undefined) return new SoundNode();
  given.set('note', plainNumber(note));
  fillDefaults(given, host.settings.synthDefaults);
  const numbers = resolveOpts(call, given, instrument);
  spreadSlide(numbers, instrument);
  const opts = checkedOpts(call, numbers, instrument);
  let node = new SoundNode();
  if (numbers.get('on') !== 0) {
    const voice = host.services.sounds.start(host, site, { kind: 'synth', name: instrument.synthdef, opts });
    node = host.settings.lastSound = new SoundNode([voice], instrument, opts);
  }
  if (call.block) followSound(call, call.block, node, node.voices[0]);
  return node;
}
