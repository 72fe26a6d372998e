import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { makeLink, readLink } from './program-link.ts';

const PAGE = 'https://school.example/music/';
const CODE = '# Zoë’s 🎸 شكرا\nlive_loop :a do\n  play 60\n  sleep 1\nend\n';
const link = await makeLink(PAGE, CODE);
const carrying = (bytes) => `#code=1.${deflateSync(bytes).toString('base64url')}.end`;

test('a link of the first format stays readable', async () => {
  expect(await readLink('#code=1.eJwryEmsVDAzAAAKZAI9.end')).toBe('play 60');
});

test.each([
  ['as it is', link],
  ['in a sentence', `Here it is (${link}). Bye!`],
  ['wrapped and quoted', link.replace(/.{30}/g, '$&\r\n> ')],
  ['through a filter', `https://filter.example/?url=${encodeURIComponent(encodeURIComponent(link))}&id=1`],
])('a link is read %s', async (_, arrived) => expect(await readLink(arrived)).toBe(CODE));

test('a link that is cut anywhere says so, and one that is changed anywhere never gives other code', async () => {
  for (let at = link.indexOf('=') + 1; at < link.length; at++) {
    await expect(readLink(link.slice(0, at))).rejects.toThrow('The end of this link is missing');
    const changed = link.slice(0, at) + (link[at] === '7' ? '8' : '7') + link.slice(at + 1);
    const outcome = await readLink(changed).catch(({ message }) => message);
    if (outcome !== CODE) expect(outcome).toMatch(/^(This link|The end of this link) .* file\.$/);
  }
});

test.each([
  [PAGE, 'no Tutti code'],
  ['#code=2.abc.end', 'newer Tutti'],
  ['#code=1..end', 'changed on its way'],
  ['#code=1.<script.end', 'changed on its way'],
  [carrying(Buffer.from([0, 1, 2, 3, 4])), 'changed on its way'],
  [carrying(Buffer.alloc(50_000_000, 'a')), 'more code than'],
  [`#code=1.${'A'.repeat(2_000_000)}.end`, 'more code than'],
])('bad link %# is refused with its cause', (bad, words) => expect(readLink(bad)).rejects.toThrow(words));

test('no link is made that could not be read', async () => {
  const noise = Array.from({ length: 300 }, (_, index) => createHash('sha256').update(`${index}`).digest('hex'));
  await expect(makeLink(PAGE, noise.join('\n'))).rejects.toThrow('too long for a link');
  await expect(makeLink(PAGE, 'play 60\n'.repeat(10_000))).rejects.toThrow('too long for a link');
  await expect(makeLink(PAGE, ' \n')).rejects.toThrow('no code');
});
