const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const RIGHT_TO_LEFT_SCRIPT = /Adlm|Arab|Hebr|Nkoo|Rohg|Syrc|Thaa/;

export const isRightToLeft = (language: string): boolean =>
  RIGHT_TO_LEFT_SCRIPT.test(new Intl.Locale(language).maximize().script ?? '');

/** Somebody's text for use within a sentence, where a right-to-left name would pull its neighbours about. */
export const isolated = (text: string): string => (RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text);

/** Latin letters, digits and the signs around them, up to the end of a sentence. */
const LEFT_TO_RIGHT_RUN = /[!-~]*[\p{Script=Latin}\d](?:(?!\. )[ -~–\p{Script=Latin}])*/gu;
const CLOSING_PUNCTUATION = /[ .,:;!?]*$/;

const countOf = (sign: string, text: string): number => text.split(sign).length - 1;

function isolateRun(run: string): string {
  const before = run.startsWith('(') && countOf('(', run) > countOf(')', run) ? '(' : '';
  const rest = run.slice(before.length);
  let code = rest.replace(CLOSING_PUNCTUATION, '');
  if (countOf(')', code) > countOf('(', code)) code = code.replace(/\)$/, '');
  if (countOf('(', code) > countOf(')', code)) code = code.replace(/ \($/, '');
  // An option's colon is part of its name.
  if (/^[a-z_]+$/.test(code) && rest.startsWith(`${code}:`)) code += ':';
  if (/^[\p{L}\d]+$/u.test(code)) return run;
  return `${before}\u2066${code}\u2069${rest.slice(code.length)}`;
}

/** Keeps code such as `:drums` or `sleep -1` left to right, within a sentence that runs the other way. */
export const withCodeIsolated = (sentence: string): string => sentence.replace(LEFT_TO_RIGHT_RUN, isolateRun);

/** A title's own closing mark is not that of the sentence around it. */
export const withEndingKept = (text: string): string => (/\p{L}.*[!?]$/u.test(text) ? `\u2068${text}\u2069` : text);
