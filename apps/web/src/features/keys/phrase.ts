/** A key that went down, and when, in seconds. */
export interface Struck {
  note: number;
  at: number;
}

/** After a longer pause, what was played before counts as a try, and is forgotten. */
const PAUSE_SECONDS = 5;
const MOST_NOTES = 48;
/** Keys this close together are one chord. */
const CHORD_SECONDS = 0.06;
const LONGEST_SLEEP = 2;

export function withNote(phrase: readonly Struck[], struck: Struck): Struck[] {
  const isFresh = struck.at - (phrase.at(-1)?.at ?? -Infinity) > PAUSE_SECONDS;
  return isFresh ? [struck] : [...phrase, struck].slice(-MOST_NOTES);
}

/** The phrase as a child would write it, with each gap rounded to a quarter of a beat, or an eighth when it is quick. */
export function codeOf(phrase: readonly Struck[], bpm: number): string {
  const chords: { at: number; notes: number[] }[] = [];
  for (const { note, at } of phrase) {
    const last = chords.at(-1);
    if (last && at - last.at < CHORD_SECONDS) last.notes.push(note);
    else chords.push({ at, notes: [note] });
  }
  const sleepOf = (seconds: number): number => {
    const beats = (seconds * bpm) / 60;
    return beats < 3 / 16 ? 1 / 8 : Math.min(Math.round(beats * 4) / 4, LONGEST_SLEEP);
  };
  return chords
    .flatMap(({ at, notes }, index) => {
      const next = chords[index + 1];
      const played = notes.length > 1 ? `[${notes.sort((a, b) => a - b).join(', ')}]` : notes.join();
      // The last sleep lets it stand in a loop, or before another phrase.
      return [`play ${played}`, `sleep ${next ? sleepOf(next.at - at) : 1}`];
    })
    .join('\n');
}
