/** Names that differ only in case, or in how an accent was typed, are one name. */
export const foldedName = (name: string): string => name.normalize('NFKC').toLowerCase();

/** A join code as people read it out: `BCDF-GHJK`. */
export const spacedCode = (code: string): string => code.replace(/(.{4})(?=.)/g, '$1-');

/** A secret as it is printed: `482 193 055 217`. */
export const spacedSecret = (secret: string): string => secret.replace(/(.{3})(?=.)/g, '$1 ');

export const SECRET_DIGITS = 12;

/** A secret is all digits, and longer than a room's code, so neither can be taken for the other. */
export const isSecret = (typed: string): boolean =>
  /^[\d\s.-]+$/.test(typed.normalize('NFKC')) && typed.normalize('NFKC').replace(/\D/g, '').length > 8;
