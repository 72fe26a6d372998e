import { INSTRUMENTS } from '@tutti/instruments';
import { FX_NAMES, SAMPLE_NAMES } from '../../base/language/catalogue.ts';
import { searchWords, type Findable } from '../../base/words/find.ts';
import { t } from '../../base/words/translate.ts';
import type { NamedSound } from '../sound/index.ts';
import { SOUND_WORDS } from './sound-words.ts';

/** In the order in which a beginner wants them. */
export const FAMILY_NAMES = {
  synths: t('Synths'),
  kicks: t('Bass drums'),
  snares: t('Snares', undefined, 'a family of sounds'),
  hats: t('Hi-hats'),
  kit: t('Drum kit'),
  machine: t('Drum machine'),
  percussion: t('Knocks and snaps'),
  tabla: t('Tabla'),
  loops: t('Loops', undefined, 'a family of sounds'),
  basses: t('Basses', undefined, 'a family of sounds'),
  guitars: t('Guitars'),
  moods: t('Moods', undefined, 'a family of sounds'),
  bleeps: t('Bleeps', undefined, 'a family of sounds'),
  robots: t('Robots'),
  others: t('Odds and ends'),
  effects: t('Effects'),
};

export type Family = keyof typeof FAMILY_NAMES;

export interface ListedSound extends NamedSound, Findable {
  family: Family;
}

const FAMILY_OF_PREFIX: Record<string, Family> = {
  bd: 'kicks',
  sn: 'snares',
  hat: 'hats',
  drum: 'kit',
  ride: 'kit',
  perc: 'percussion',
  tabla: 'tabla',
  loop: 'loops',
  arovane: 'loops',
  bass: 'basses',
  guit: 'guitars',
  ambi: 'moods',
  elec: 'bleeps',
  glitch: 'robots',
  mehackit: 'robots',
};

export const isNamedBy = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;

function listed(sound: NamedSound, family: Family): ListedSound {
  const words = SOUND_WORDS.filter(([, sounds]) => sounds.split(' ').some((pattern) => isNamedBy(pattern, sound.name)));
  return {
    ...sound,
    family,
    words: words.flatMap(([childrens]) => searchWords(childrens)),
    text: FAMILY_NAMES[family],
  };
}

/** Every built-in sound and effect, with its family and the words that find it. */
export function listSounds(synths: string[]): ListedSound[] {
  const defOf = (name: string): string | undefined => INSTRUMENTS.get(name)?.synthdef.replace('sonic-pi-', '');
  const sounds = [
    ...SAMPLE_NAMES.map((name) =>
      listed({ kind: 'sample', name }, FAMILY_OF_PREFIX[name.split('_')[0] ?? ''] ?? 'others'),
    ),
    ...synths.map((name) =>
      listed({ kind: 'synth', name, def: defOf(name) }, name.startsWith('sc808_') ? 'machine' : 'synths'),
    ),
    ...FX_NAMES.map((name) => listed({ kind: 'fx', name }, 'effects')),
  ];
  const order = Object.keys(FAMILY_NAMES);
  return sounds.sort((a, b) => order.indexOf(a.family) - order.indexOf(b.family));
}
