export const PIECE_LIMITS = {
  /** Pieces that one person has a share in. */
  perPerson: 50,
  perPersonWithBin: 250,
  versions: 50,
  parts: 8,
  /** Of all of a version's parts together. */
  characters: 100_000,
  /** Of the copies of class samples that a class's versions keep. As much again may be in the bin. */
  sampleBytes: 200_000_000,
  /** A piece that plays for longer counts as endless. */
  seconds: 600,
  /** How much of an endless piece is rendered, unless a cut is asked for. */
  endlessSeconds: 60,
  fadeSeconds: 3,
  /** Renders that one person has asked for and that are not finished. */
  waitingRenders: 3,
} as const;
