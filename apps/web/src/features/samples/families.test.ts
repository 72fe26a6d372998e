import { synthNames } from '@tutti/lang';
import { expect, test } from 'vitest';
import { find, searchWords } from '../../base/words/find.ts';
import { isNamedBy, listSounds } from './families.ts';
import { SOUND_IDEAS, SOUND_WORDS } from './sound-words.ts';

const sounds = listSounds([...synthNames]);
const found = (query) => find(query, sounds).map(({ name }) => name);

test('every name among the children’s words is a sound', () => {
  const patterns = SOUND_WORDS.flatMap(([, named]) => named.split(' '));
  expect(patterns.filter((pattern) => !sounds.some(({ name }) => isNamedBy(pattern, name)))).toEqual([]);
});

test('kick finds every bass drum first', () => {
  const drums = sounds.filter(({ family }) => family === 'kicks').map(({ name }) => name);
  expect(drums).toHaveLength(15);
  expect(found('kick').slice(0, 15)).toEqual(drums);
});

test.each([
  ['clap', 'sc808_clap'],
  ['Clapping', 'sc808_clap'],
  ['a scary sound', 'ambi_haunted_hum'],
  ['spoky', 'ambi_haunted_hum'],
  ['explosions', 'misc_cineboom'],
  ['hi-hat', 'hat_zap'],
  ['bass drum', 'bd_haus'],
  ['guitar', 'pluck'],
  [':bd_ha', 'bd_haus'],
  ['noise', 'noise'],
])('%s finds %s, among few', (query, name) => {
  expect(found(query)).toContain(name);
  expect(found(query).length).toBeLessThan(40);
});

test.each([
  ['TAMBÓR', 'tambor'],
  ['tambor', 'tambór'],
  ['الطَّبْل', 'طبل'],
  ['بالطبلة', 'طبله'],
  ['الاشباح', 'أشباح'],
])('%s finds what is called %s', (query, word) => {
  const thing = { name: 'bd_haus', words: searchWords({ message: word }) };
  expect(find(query, [{ name: 'pluck', words: ['guitar'] }, thing])).toEqual([thing]);
});

test('the ideas find something, and nonsense nothing', () => {
  for (const idea of SOUND_IDEAS) expect(found(idea)).not.toEqual([]);
  expect([...found('qzqzq'), ...found('?')]).toEqual([]);
});
