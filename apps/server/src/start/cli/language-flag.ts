import { ENGLISH, type Translator } from '@tutti/words';
import { Languages } from '../../base/languages/languages.ts';
import { UsageError } from './command.ts';

export async function readLanguage(tag: string | undefined): Promise<Translator> {
  if (tag === undefined) return ENGLISH;
  const languages = new Languages();
  const translator = await languages.translatorFor([tag]);
  if (!translator) throw new UsageError(`--lang is one of ${(await languages.tags()).join(', ')}, not "${tag}".`);
  return translator;
}
