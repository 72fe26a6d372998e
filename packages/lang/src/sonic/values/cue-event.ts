import { Core, methods, RClass, RObject, type Value } from '../../ruby/index.ts';

export const CueEventClass = new RClass('SonicPi::CueEvent', Core.Object);

/** What `get_event` gives: a cue's value together with its path. */
export class CueEvent extends RObject {
  constructor(
    readonly path: string,
    readonly value: Value,
  ) {
    super();
  }
  get cls(): RClass {
    return CueEventClass;
  }
  override contents(): readonly Value[] {
    return [this.value];
  }
}

export const cueEventMethods = methods<CueEvent>(CueEventClass, {
  path: (call, self) => call.string(self.path),
  val: (_, self) => self.value,
  split_path: (call, self) => {
    const segments = self.path.split('/').filter(Boolean);
    return call.array(segments.map((segment) => call.string(segment)));
  },
  'inspect to_s': (call, self) => call.string(`#<SonicPi::CueEvent ${self.path}>`),
});
