import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { findNames, guessLayout } from './find-names.ts';
import { needsEncoding, tableFromText, tablesFromFile } from './read-table.ts';

const candidates = (table, surnames = true, inClass = []) => findNames(table, guessLayout(table), surnames, inClass);
const names = (...args) =>
  candidates(...args)
    .filter(({ doubt }) => !doubt)
    .map(({ name }) => name);
const fromFile = async (bytes, encoding?) =>
  names([...(await tablesFromFile(Uint8Array.from(bytes), encoding)).values()][0]);

const CLASS = ['Zoë Green', "Ben O'Brown", 'Ana Van Blue'];

test.each([
  ['one name a line', "Zoë Green\nBen O'Brown\n\nAna Van Blue\n"],
  ['a numbered list under a title', "Year 8 music\n1. Zoë Green\n2. Ben O'Brown\n3) Ana Van Blue"],
  ['two pasted columns', "Zoë\tGreen\nBen\tO'Brown\nAna\tVan Blue"],
  [
    'a title, a gap and surnames first',
    "Class 8B, autumn;;\r\n;;\r\nSurname;Forename;Form\r\nGreen;Zoë;8B\r\n;;\r\nO'Brown;Ben;8B\r\nVan Blue;Ana;8B\r\nTotal: 3;;",
  ],
  ['quoted whole names', `ID,Student Name,Gender\n1,"Green, Zoë",F\n2,"O'Brown, Ben",M\n3,"Van Blue, Ana",F`],
  ['commas in names, between semicolons', "7;Green, Zoë;F\n8;O'Brown, Ben;M\n9;Van Blue, Ana;F"],
  [
    'a declared separator, and a title like a heading',
    "sep=|\nPupils\nLast name|First name\nGREEN|ZOË\nO'BROWN|BEN\nVAN BLUE|ANA",
  ],
  ['French headings that come again', "Nom;Prénom\nGreen;Zoë\nNom;Prénom\nO'Brown;Ben\nVan Blue;Ana"],
  ['a heading over one column of names with commas', `Name\n"Green, Zoë"\n"O'Brown, Ben"\n"Van Blue, Ana"`],
  ['the same, pasted without quotes', `Name\nGreen, Zoë\nO'Brown, Ben\nVan Blue, Ana`],
  [
    'no headings, among numbers and addresses',
    "1,a@school.example,Zoë,Green,8B\n2,b@school.example,Ben,O'Brown,8B\n3,c@school.example,Ana,Van Blue,8B",
  ],
])('%s', (_, text) => {
  expect(names(tableFromText(text))).toEqual(CLASS);
});

test('any encoding gives the same names, and one that the file does not name can be chosen', async () => {
  const text = `Name\r\n${CLASS.join('\r\n')}`;
  const savings = [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text.normalize('NFD')),
    Buffer.from(text, 'latin1'),
  ];
  for (const bytes of savings) expect(await fromFile(bytes)).toEqual(CLASS);
  expect(savings.map(needsEncoding)).toEqual([false, false, false, true]);
  expect(await fromFile([0xa3, ...Buffer.from('ucja')], 'windows-1250')).toEqual(['Łucja']);
});

test('an xlsx file is read, and any other file is refused in plain words', async () => {
  const rows = [['Class 8B'], [], ['First name', 'Surname'], ...CLASS.map((name) => name.split(/ (.*)/, 2))];
  const cell = (text, at) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const sheet = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((text, c) => cell(text, 'BC'[c] + (r + 1))).join('')}</row>`,
  );
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const xlsx = zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${relation}"><sheets><sheet name="8B" sheetId="1" r:id="a"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${sheet.join('')}</sheetData></worksheet>`),
  });
  expect(await fromFile(xlsx)).toEqual(CLASS);
  for (const bytes of [xlsx.slice(0, 200), Buffer.from('%PDF-1.4')])
    await expect(fromFile(bytes)).rejects.toThrow('Save it as .xlsx or CSV');
});

test('a surname is cut to its initial where that tells classmates apart, and repeats are left for the teacher to tick', () => {
  const table = tableFromText('Ana Green\nAna Grey\nBen Brown\nBen Brown\nChloe White\nDev');
  expect(candidates(table, false, ['chloe w']).map(({ name, doubt }) => [name, doubt])).toEqual([
    ['Ana Green', undefined],
    ['Ana Grey', undefined],
    ['Ben B', undefined],
    ['Ben B', 'in the list twice'],
    ['Chloe W', 'already in the class'],
    ['Dev', undefined],
  ]);
});
