/** Where the home site keeps the built-in samples. A name always means the same sound, so they outlast its versions. */
// eslint-disable-next-line lingui/no-unlocalized-strings -- the name of a cache
export const SAMPLE_CACHE = 'tutti samples';
