/** One thing that a function may do. With none, its value follows from its arguments and nothing else happens. */
export type FunctionEffect =
  /** It passes virtual time. */
  | 'sleeps'
  /** It passes actual time only. */
  | 'stalls'
  /** It runs its block at another virtual time, and comes back. */
  | 'warps'
  /** It changes how long a beat or a sample lasts. */
  | 'setsTempo'
  | 'readsTempo'
  /** It sends, waits for or reads the cue that its first argument names. */
  | 'cues'
  | 'syncs'
  | 'gets'
  | 'setsRule'
  /** It runs its block in a new thread. */
  | 'forks'
  /** That thread is one which the pupil counts as a thread, and which may begin with a `sync:`. */
  | 'startsThread'
  /** It is a loop, which takes its name from the first argument and outlasts a run. */
  | 'startsLoop'
  /** It may end its thread or raise an error on purpose. */
  | 'ends'
  /** It reads or moves the thread's tick counters. */
  | 'ticks'
  /** It uses up random numbers. */
  | 'draws'
  /** It can make random numbers come again. */
  | 'seeds'
  /** It changes or reads any other setting or state. */
  | 'sets'
  | 'reads'
  /** It starts or changes sounds or MIDI. */
  | 'sounds'
  | 'prints'
  /** It makes a function, named by its first argument. */
  | 'defines'
  /** It may run any code at all. */
  | 'evaluates'
  /** What it does with its block on its own thread: runs it once, runs it any number of times, keeps it, or skips it. */
  | 'runsBlock'
  | 'repeatsBlock'
  | 'keepsBlock'
  | 'skipsBlock';
