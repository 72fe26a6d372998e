import { classMethods, Core, methods, RClass, RHash, RObject, type Call, type Value } from '../../ruby/index.ts';
import { midiOf, requireNote, type Spelling } from '../base/notes.ts';

export const NoteClass = new RClass('SonicPi::Note', Core.Object);

export class NoteInfo extends RObject {
  constructor(readonly spelling: Spelling) {
    super();
  }
  get cls(): RClass {
    return NoteClass;
  }
}

const fields = (call: Call, { spelling }: NoteInfo): RHash =>
  RHash.from(
    Object.entries<Value>({
      pitch_class: spelling.pitchClass,
      octave: spelling.octave,
      interval: spelling.interval,
      midi_note: midiOf(spelling),
      midi_string: call.string(`${spelling.pitchClass}${spelling.octave}`),
    }),
  );

export const noteInfoMethods = methods<NoteInfo>(NoteClass, {
  'pitch_class octave interval midi_note midi_string': (call, self) => fields(call, self).get(call.name)!,
  to_h: fields,
  'inspect to_s': (call, { spelling }) => call.string(`#<SonicPi::Note :${spelling.pitchClass}${spelling.octave}>`),
});

export const noteClassMethods = classMethods(NoteClass, {
  resolve_midi_note: (call, _, note) => requireNote(call, note),
});
