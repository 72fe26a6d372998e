/** Where the home site keeps the built-in samples. A name always means the same sound, so they outlast its versions. */
export const SAMPLE_CACHE = 'tutti samples';
