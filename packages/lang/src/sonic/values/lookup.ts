import { Core, MethodSend, methods, RClass, RObject } from '../../ruby/index.ts';

const LookupClass = new RClass('SonicPi::Lookup', Core.Object);

/** What makes `get[:key]` mean `get(:key)`. */
export class Lookup extends RObject {
  constructor(readonly functionName: string) {
    super();
  }
  get cls(): RClass {
    return LookupClass;
  }
}

export const lookupMethods = methods<Lookup>(LookupClass, {
  '[] (1..)': (call, self, ...args) => new MethodSend(call.runtime.main, self.functionName, args),
});
