import { unaccentedName } from '@tutti/classroom';
import { sameName, type ListedPupil } from '../classes/index.ts';

const firstWord = (name: string): string | undefined => unaccentedName(name).split(' ')[0];

const answersTo = (name: string, pupil: ListedPupil): boolean =>
  [pupil.name, ...pupil.formerNames].some((known) => sameName(known, name));

/** The pupils whom a typed name may mean: "Ana" may be "Ana S" too, but "Ana S" is nobody else if there is one. */
export function pupilsCalled(name: string, pupils: ListedPupil[]): ListedPupil[] {
  const exact = pupils.filter((pupil) => answersTo(name, pupil));
  if (exact.length > 0 && name.includes(' ')) return exact;
  return [...exact, ...pupils.filter((pupil) => !exact.includes(pupil) && firstWord(pupil.name) === firstWord(name))];
}

/** Whether somebody who types this name must say if they are new. A class list may write a name in another way. */
export const mayBeTaken = (name: string, pupils: ListedPupil[]): boolean =>
  pupilsCalled(name, pupils).some((pupil) => pupil.hasSecret || !name.includes(' ') || answersTo(name, pupil));
