export { isolated, isRightToLeft } from './direction.ts';
export { bestLanguage, type LanguageInfo } from './languages.ts';
export { either, messageFor, msg, phrase, sentences, wordingOf, WordedError } from './messages.ts';
export { ENGLISH, messageIdOf, Translator, type Translations } from './translator.ts';
export type { Message, MessageValue, MessageValues, Worded } from './worded.ts';
