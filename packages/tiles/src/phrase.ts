/** Marks words for translators, as `phrase` of `@tutti/words` does. The library ships alone, without a formatter. */
export const phrase = (english: string): string => english;
