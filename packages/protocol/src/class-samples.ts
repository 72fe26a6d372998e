import { msg } from '@tutti/words';

/** A sound that a class has uploaded. */
export interface ClassSample {
  /** Names its sound, which never changes. */
  id: string;
  /** As a program writes it after the colon. No other sample of the class, built in or not, has it. */
  name: string;
  /** The uploaded file's name, and its folder's if a whole folder was uploaded, or else ''. */
  file: string;
  folder: string;
  /** The pupil who uploaded it, or null for the teacher. */
  pupilId: string | null;
  frames: number;
  channels: number;
  rate: number;
  /** Seconds at which `onset:` finds a hit. */
  onsets: number[];
}

export const SAMPLE_LIMITS = {
  fileBytes: 25_000_000,
  seconds: 60,
  perClass: 200,
  /** Of 16-bit sound. A whole class's then fits in a browser's sample memory. */
  classBytes: 48_000_000,
} as const;

export const FILE_TOO_BIG = msg("This file is too big. A sample's file can have up to {megabytes, number} MB.", {
  megabytes: SAMPLE_LIMITS.fileBytes / 1e6,
});

export const SOUND_TOO_LONG = msg(
  'This sound is too long. A sample can last up to {seconds, plural, one {# second} other {# seconds}}.',
  { seconds: SAMPLE_LIMITS.seconds },
);
export const OTHER_KIND_OF_SOUND = msg(
  'This sound is stored in a way that Tutti cannot read. Try saving it again as a plain WAV.',
);
