// @module-tag generated
import { NAME_LIMIT } from '@tutti/protocol';
import { pupilName } from '@tutti/protocol/schemas';
import { expect, test } from 'vitest';
import { mangled } from '../../../../../tests/support/mangle.ts';
import { findNames } from './finding/find-names.ts';
import { guessLayout } from './finding/layout.ts';
import { readListFile } from './reading/read-file.ts';

const LISTS = [
  'Year 8 music\nSurname,First name,Form\nGreen,Ana,8B\n"O\'Neil, Jr",Zoë,8B\n李,明,8C\n',
  'sep=;\nName;Vorname\nMÜLLER;BEN\nMüller;Bea\n',
  '1. Ana Green\n2. Ben van der Berg-Featherstonehaugh the Younger\n- Chloe\t🎵\n',
].flatMap((text) => [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')]);

const namesIn = (table, surnames = false) => findNames(table, guessLayout(table.rows), surnames, ['Ana G']);

test('a damaged class list gives names that the server takes, or plain words', () => {
  const counts = { names: 0, refused: 0 };
  for (const [index, bytes] of mangled(LISTS, 6, 1000).entries()) {
    let tables = new Map();
    try {
      tables = readListFile(bytes).sheets;
    } catch ({ message }) {
      expect(message).toMatch(/^Tutti cannot read a class list/);
      counts.refused++;
    }
    for (const { name, doubt } of [...tables.values()].flatMap((table) => namesIn(table, index % 2 === 0))) {
      counts.names++;
      expect(name.length).toBeLessThanOrEqual(NAME_LIMIT);
      if (!doubt) expect(pupilName.safeParse(name).success, JSON.stringify(name)).toBe(true);
    }
  }
  expect([counts.names > 500, counts.refused > 50]).toEqual([true, true]);
});
