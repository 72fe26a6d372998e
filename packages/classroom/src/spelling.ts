/** Names that differ only in case, or in how an accent was typed, are one name. */
export const foldedName = (name: string): string => name.normalize('NFKC').toLowerCase();

/** As a keyboard without accents, or a hurried child, would type it. */
export const unaccentedName = (name: string): string =>
  foldedName(name)
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u064b-\u065f]/g, '');

/** With 0 to 9 for the digits that wide, Arabic and Persian keyboards type. */
export const plainDigits = (typed: string): string =>
  typed.normalize('NFKC').replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));

/** A join code as people read it out: `BCDF-GHJK`. */
export const spacedCode = (code: string): string => code.replace(/(.{4})(?=.)/g, '$1-');

/** A secret as it is printed: `482 193 055 217`. */
export const spacedSecret = (secret: string): string => secret.replace(/(.{3})(?=.)/g, '$1 ');

export const SECRET_DIGITS = 12;

/** A secret is all digits, and longer than a room's code, so neither can be taken for the other. */
export const isSecret = (typed: string): boolean =>
  /^[\d\s.-]+$/.test(plainDigits(typed)) && plainDigits(typed).replace(/\D/g, '').length > 8;
