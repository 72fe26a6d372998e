import { Core, RClass, RObject } from '../../ruby/index.ts';
import type { InstrumentRules } from './instruments.ts';
import type { Voice } from './voice.ts';

export const NodeClass = new RClass('SonicPi::Node', Core.Object);

/** What `play`, `sample` and `with_fx` hand to `control` and `kill`. A rest has no voices; a chord has several. */
export class SoundNode extends RObject {
  constructor(
    readonly voices: readonly Voice[] = [],
    readonly instrument?: InstrumentRules,
    /** What its first voice was sent. */
    readonly opts: Readonly<Record<string, number>> = {},
    readonly isChord = false,
  ) {
    super();
  }
  get cls(): RClass {
    return NodeClass;
  }
}
