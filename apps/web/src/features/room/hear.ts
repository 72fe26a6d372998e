import { INSTRUMENTS } from '@tutti/instruments';
import type { NamedSound } from '../sound/index.ts';
import type { Visit } from './visit.ts';

/** Lets this pupil alone hear a sound that their code names, if they may make sounds and there is such a one. */
export function hear({ listening, connection }: Visit, sound: Pick<NamedSound, 'kind' | 'name' | 'note'>): void {
  if (!listening.mayPractise) return;
  const { kind, name } = sound;
  const def = kind === 'synth' ? INSTRUMENTS.get(name)?.synthdef.replace('sonic-pi-', '') : name;
  const own = kind === 'sample' ? connection.samples.get().find((sample) => sample.name === name) : undefined;
  if (def) listening.preview.play({ ...sound, def, own });
}
