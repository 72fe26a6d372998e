declare module 'virtual:languages' {
  import type { LanguageInfo } from '@tutti/words';

  /** One for each PO file. */
  const languages: (LanguageInfo & { url: string })[];
  export default languages;
}
