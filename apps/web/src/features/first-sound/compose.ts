/** Gives a number from 0 up to 1. */
export type Chance = () => number;

export type Mood = 'beat' | 'tune' | 'robot' | 'ghost' | 'rocket';

/** All of one scale, so that whatever is picked sounds well, also beside a neighbour's. */
const NOTES = [60, 62, 64, 67, 69, 72, 74, 76, 79];

const pick = <Item>(items: Item[], chance: Chance): Item => items[Math.floor(chance() * items.length)]!;

/** Four notes with no two alike in a row. */
function wander(chance: Chance): number[] {
  let at = 2 + Math.floor(chance() * 5);
  return Array.from({ length: 4 }, () => {
    const moves = [-2, -1, 1, 2].filter((move) => NOTES[at + move] !== undefined);
    at += pick(moves, chance);
    return NOTES[at]!;
  });
}

const inTurn = (sounds: string[], gaps: number[]): string[] =>
  sounds.flatMap((sound, index) => (index < sounds.length - 1 ? [sound, `sleep ${gaps[index % gaps.length]}`] : sound));

const played = (notes: number[], opts = ''): string[] => notes.map((note) => `play ${note}${opts}`);

const RHYTHMS = [
  [0.25, 0.25, 0.5],
  [0.5, 0.25, 0.25],
  [0.25, 0.5, 0.25],
];

const LINES: Record<Mood, (chance: Chance) => string[]> = {
  beat(chance) {
    // All small files, since they are part of a first visit's download.
    const drums = ['bd_haus', pick(['bd_fat', 'drum_cowbell', 'elec_bong'], chance)];
    drums.push(pick(['elec_pop', 'hat_zild'], chance), pick(['elec_snare', 'perc_snap'], chance));
    return inTurn(
      drums.map((drum) => `sample :${drum}`),
      pick(RHYTHMS, chance),
    );
  },
  tune: (chance) => ['use_synth :pluck', ...inTurn(played(wander(chance)), pick(RHYTHMS, chance))],
  robot: (chance) => ['use_synth :chiplead', ...inTurn(played(wander(chance), ', release: 0.2'), [0.125])],
  ghost(chance) {
    const top = pick([72, 74, 76, 79], chance);
    return ['use_synth :blade', ...inTurn(played([top, top - 1, top - pick([4, 6, 7], chance)]), [0.5])];
  },
  rocket(chance) {
    const low = pick([48, 50, 52, 55], chance);
    const notes = [low, low + pick([4, 5, 7], chance), low + 12, low + pick([16, 19, 24], chance)];
    return ['use_synth :supersaw', ...inTurn(played(notes), [0.25])];
  },
};

/** A few lines of the plainest code, which are seldom the same as a classmate's. */
export const compose = (mood: Mood, chance: Chance): string => `${LINES[mood](chance).join('\n')}\n`;
