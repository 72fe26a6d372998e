/** Names that differ only in case, or in how an accent was typed, are one name. */
export const foldedName = (name: string): string => name.normalize('NFKC').toLowerCase();

/** A join code or a secret as people read it out: `BCDF-GHJK`. */
export const spacedCode = (code: string): string => code.replace(/(.{4})(?=.)/g, '$1-');
