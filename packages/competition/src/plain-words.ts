/* eslint-disable lingui/no-unlocalized-strings -- looked for in entries, never shown */
const set = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Words that are often written with a capital in a program's comments, and name nobody. */
export const PLAIN_WORDS = set(`i i'm i've i'll it's let's a an the and or but of in on to for with is it my our this
  that here now then first second third last next one two three four five six seven eight start end ending middle
  main part section intro outro verse chorus bridge drop build break solo finale coda theme melody tune harmony
  rhythm beat beats bar bars bass bassline line lead pad pads drum drums kick snare hat hats hi cymbal clap
  percussion piano guitar strings synth synths sample samples sound sounds note notes chord chords scale arpeggio
  riff loop loops live effect effects echo reverb tempo volume fade out up down high low fast slow loud quiet major
  minor sharp flat background pattern song music piece setup settings variables function functions random play
  sleep sonic pi tutti ruby remix version name names author authors title made written composed created by thanks bit`);

/** Words in the name of a class, a school or a teacher that give nothing away by themselves. */
export const NAMELESS_WORDS = set(`the of and de la year class form grade group set music computing school academy
  college primary secondary high junior middle st mr mrs ms miss mx dr teacher`);
