declare module 'virtual:languages' {
  import type { LanguageInfo } from '@tutti/words';

  /** One for each PO file. */
  const languages: (LanguageInfo & { urls: { everyone: string; staff: string } })[];
  export default languages;
}
