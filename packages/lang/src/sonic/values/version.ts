import { Core, methods, RClass, RString } from '../../ruby/index.ts';

const NUMBERS = { major: 4, minor: 5, patch: 1 };

export const VersionClass = new RClass('SonicPi::Version', Core.String);

/** The version of Sonic Pi whose language this is. It is text too, which programs may rely on. */
export class Version extends RString {
  constructor() {
    super(`v${Object.values(NUMBERS).join('.')}`);
  }
  override get cls(): RClass {
    return VersionClass;
  }
}

export const versionMethods = methods<Version>(VersionClass, {
  'major minor patch': ({ name }) => NUMBERS[name as keyof typeof NUMBERS],
  'dev?': () => false,
});
