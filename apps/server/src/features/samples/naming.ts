import { plainName, SAMPLES, withoutEnding } from '@tutti/instruments';
import type { ClassSample } from '@tutti/protocol';
import { msg } from '@tutti/words';
import { Refusal } from '../../base/errors/refusal.ts';

const LONGEST_NAME = 40;

/** The symbol for a new sample, made from its file's name. `:r` and `:rest` are rests. */
export function nameSample({ file, folder }: Pick<ClassSample, 'file' | 'folder'>, others: ClassSample[]): string {
  const stem = plainName(withoutEnding(file));
  const twin = others.find(
    (other) => plainName(withoutEnding(other.file)) === stem && plainName(other.folder) === plainName(folder),
  );
  if (twin)
    throw new Refusal(
      409,
      'sample-name-taken',
      msg('The class already has :{name}. Delete it first, or give your file another name.', { name: twin.name }),
    );
  const short = [...stem].slice(0, LONGEST_NAME).join('') || 'sound';
  const base = /^\p{L}/u.test(short) && !SAMPLES.has(short) && !/^r(est)?$/.test(short) ? short : `my_${short}`;
  const taken = new Set(others.map(({ name }) => name));
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}_${count}`;
  return name;
}
