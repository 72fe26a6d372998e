import fc from 'fast-check';

const EDGES = [
  [0],
  [0xff],
  [0x80],
  [0xff, 0xff, 0xff, 0xff],
  [0, 0, 0, 0],
  [0x7f, 0xff, 0xff, 0xff],
  [0xff, 0xff, 0xff, 0x7f],
];

const edit = fc.record({
  how: fc.constantFrom('set', 'set', 'set', 'set', 'insert', 'drop', 'repeat', 'cut'),
  where: fc.nat(),
  // Most of a format's structure is in its first bytes.
  within: fc.constantFrom(64, 64, 256, Infinity),
  bytes: fc.oneof(fc.constantFrom(...EDGES), fc.array(fc.nat(255), { minLength: 1, maxLength: 4 })),
});

/** `count` damaged copies of these files, the same for the same seed. `FUZZ_RUNS` multiplies it, 1000 being as given. */
export function mangled(files: Uint8Array[], seed: number, count: number): Uint8Array[] {
  const numRuns = Math.ceil((count * Number(process.env.FUZZ_RUNS ?? 1000)) / 1000);
  const cases = fc.tuple(fc.constantFrom(...files), fc.array(edit, { minLength: 1, maxLength: 3 }));
  return fc.sample(cases, { seed, numRuns, unbiased: true }).map(([file, edits]) =>
    edits.reduce((data, { how, where, within, bytes }) => {
      const at = where % (Math.min(data.length, within) || 1);
      const middle = { set: bytes, insert: bytes, drop: [], cut: [], repeat: data.subarray(0, at) }[how];
      const rest = how === 'cut' ? data.length : at + (how === 'set' || how === 'drop' ? bytes.length : 0);
      return new Uint8Array(Buffer.concat([data.subarray(0, at), Uint8Array.from(middle), data.subarray(rest)]));
    }, file),
  );
}
