import { either, messageIdOf, msg, Translator } from '@tutti/words';
import { expect, test } from 'vitest';
import { rewritten } from './rewritten-words.ts';

test('a name that is hidden from judges is hidden in every value, however deep', () => {
  const loop = msg('the loop {name}', { name: ':ana_drums' });
  const remark = msg('{loops} wait for {cues} on line {line}.', {
    loops: [loop],
    cues: either([':ana', ':go']),
    line: 3,
  });
  const hidden = rewritten(remark, (text) => text.replaceAll('ana', 'x'));
  expect(JSON.stringify(hidden.values) + hidden.message).not.toContain('ana');
  const french = new Translator('fr', {
    [remark.messageId]: '{loops} : {cues}, ligne {line}.',
    [messageIdOf('the loop {name}')]: 'la boucle {name}',
  });
  expect(french.say(hidden)).toBe('la boucle :x_drums : :x ou :go, ligne 3.');
});
