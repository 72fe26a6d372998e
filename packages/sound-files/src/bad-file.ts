/* eslint-disable lingui/no-unlocalized-strings -- reasons are codes, which the server words */
/** Why a file gives no sound. One of `another kind` may be quite sound, and readable by a browser. */
export class BadSoundFile extends Error {
  constructor(readonly reason: 'damaged' | 'cut' | 'another kind' | 'too long') {
    super(`This sound file cannot be used: ${reason}.`);
  }
}
