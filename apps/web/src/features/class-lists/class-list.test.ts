import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { findNames, likeliestSheet } from './finding/find-names.ts';
import { guessLayout, swapHalves } from './finding/layout.ts';
import { needsEncoding } from './reading/encodings.ts';
import { readListFile } from './reading/read-file.ts';
import { tableFromText } from './reading/text-table.ts';

const candidates = (table, surnames = true, inClass = []) =>
  findNames(table, guessLayout(table.rows), surnames, inClass);
const names = (...args) =>
  candidates(...args)
    .filter(({ doubt }) => !doubt)
    .map(({ name }) => name);
function fromFile(bytes, encoding?, language?) {
  const { sheets } = readListFile(Uint8Array.from(bytes), encoding, language);
  return names(sheets.get(likeliestSheet(sheets)));
}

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

test('any encoding gives the same names, and one that the file does not name can be chosen', () => {
  const text = `Name\r\n${CLASS.join('\r\n')}`;
  const savings = [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text.normalize('NFD')),
    Buffer.from(text, 'latin1'),
  ];
  for (const bytes of savings) expect(fromFile(bytes)).toEqual(CLASS);
  expect(savings.map(needsEncoding)).toEqual([false, false, false, true]);
  expect(fromFile([0xa3, ...Buffer.from('ucja')], 'windows-1250')).toEqual(['Łucja']);
});

test('an xlsx file is read, and any other file is refused in plain words', () => {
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
  expect(fromFile(xlsx)).toEqual(CLASS);
  for (const bytes of [xlsx.slice(0, 200), Buffer.from('%PDF-1.4')])
    expect(() => fromFile(bytes)).toThrow('Save it as .xlsx or CSV');
});

test('a surname is cut to its initial where that tells classmates apart, and repeats are left for the teacher to tick', () => {
  const table = tableFromText('Ana Green\nAna Grey\nBen Brown\nBen Brown\nChloe White\nDev\nMia Jones');
  expect(candidates(table, false, ['chloe w', 'Mia', 'Ben K']).map(({ name, doubt }) => [name, doubt])).toEqual([
    ['Ana Green', undefined],
    ['Ana Grey', undefined],
    ['Ben B', undefined],
    ['Ben B', 'twice'],
    ['Chloe W', 'inClass'],
    ['Dev', undefined],
    ['Mia J', 'maybeInClass'],
  ]);
});

const PEOPLE = [
  ['Ifeoma', 'Sandoval'],
  ['Bartek', 'Whitlock'],
  ['Søren', 'Adeyemi'],
  ['Lucy', 'Marsh'],
  ['Tariq', 'Oyelaran'],
  ['Hugo', 'Fenwick'],
];
const SHORT = PEOPLE.map(([given, family]) => `${given} ${family[0]}`);
const lines = (line) => PEOPLE.map(([given, family], n) => line(given, family, n)).join('\n');
const address = (given, family) => `${given[0]}${family}@school.example`.toLowerCase();

test.each([
  ['a role in every row', `First name,Last name,Role\n${lines((g, f) => `${g},${f},Student`)}`],
  ['a role in every row, and no headings', lines((g, f, n) => `Student,${g},${f},${n % 2 ? 'F' : 'M'}`)],
  [
    'headings in an unknown language',
    `Jina la ukoo;Jina la kwanza;Barua pepe\n${lines((g, f) => `${f};${g};${address(g, f)}`)}`,
  ],
  ['unknown headings over names alone', `Jina la kwanza,Jina la ukoo\n${lines((g, f) => `${g},${f}`)}`],
  ['unknown headings of one word', `Fornafn,Eftirnafn\n${lines((g, f) => `${g},${f}`)}`],
  ['unknown headings in another script', `სახელი,გვარი\n${lines((g, f) => `${g},${f}`)}`],
  ['one unknown heading', `Nafn,Bekkur\n${lines((g, f) => `${g} ${f},8B`)}`],
  ['one half under an unknown heading', `Nome,Ættarnafn\n${lines((g, f) => `${g},${f}`)}`],
  ['a heading of both halves', `Name, Vorname;Klasse\n${lines((g, f) => `${f}, ${g};8b`)}`],
  ['both halves without a comma', `Cognome e nome\n${lines((g, f) => `${f} ${g}`)}`],
  ['surnames in capitals, first', `Élèves;Sexe\n${lines((g, f) => `${f.toUpperCase()} ${g};F`)}`],
  ['surnames in capitals, last', lines((g, f) => `${g} ${f.toUpperCase()}`)],
  ['surnames first, with nothing to show it but the names', lines((g, f) => `${f} ${g}`)],
  ['pasted with commas', lines((g, f) => `${f}, ${g}`)],
  ['middle names and nicknames', lines((g, f, n) => `${g} ${['Rose', '(Tee)', '"B"'][n % 3]} ${f}`)],
  ['small letters', lines((g, f) => `${g} ${f}`.toLowerCase())],
  ['spaces after the commas', `First name, Last name\n${lines((g, f) => `${g}, ${f}`)}`],
  [
    'one line',
    lines((g, f) => `${g} ${f}`)
      .replaceAll('\n', ', ')
      .replace(/, (?!.*,)/, ' and '),
  ],
  ['several names to a line', lines((g, f) => `${g} ${f}`).replace(/\n(?!Lucy)/g, ', ')],
  ["an e-mail's recipients", lines((g, f) => `${g} ${f} <${address(g, f)}>`).replaceAll('\n', '; ')],
  [
    "parents' and teachers' names beside them",
    `Parent name,Teacher,Student's name\n${lines((g, f) => `Pat ${f},Mr Holm,${g} ${f}`)}`,
  ],
  ['a whole name beside the known one', `Name,Preferred name\n${lines((g, f) => `${g} ${f},${g}`)}`],
  ['user names before them', lines((g, f) => `${g.toLowerCase()}.x,${g},${f}`)],
  [
    'an instrument beside them',
    `Name,Instrument\n${lines((g, f, n) => `${g} ${f},${['Oboe', 'Harp', 'Drums', 'Tuba'][n % 4]}`)}`,
  ],
  ['columns lined up with spaces', `No  Surname    Forename\n${lines((g, f, n) => `${n}   ${f.padEnd(11)}${g}`)}`],
  ['each line quoted whole', `"Surname,Forename"\n${lines((g, f) => `"${f},${g}"`)}`],
  [
    'a quote that is never closed',
    `Surname,Forename,Note\n${lines((g, f, n) => `${f},${g},${n === 1 ? '"late' : ''}`)}`,
  ],
  ['UTF-8 that was saved as Windows text', Buffer.from(lines((g, f) => `${g} ${f}`)).toString('latin1')],
  [
    'two lists side by side',
    `Name,,Name\n${[0, 1, 2].map((n) => `${PEOPLE[n].join(' ')},,${PEOPLE[n + 3].join(' ')}`).join('\n')}`,
  ],
])('%s', (_, text) => {
  expect(names(tableFromText(text), false)).toEqual(SHORT);
});

test('every row is a pupil or has a reason', () => {
  const table = tableFromText(
    [
      'Elm Park,,,',
      'Last name,First name,Role,Email,Status',
      'Points,,,,',
      'Holm,Greta,Teacher,g@school.example,active',
      lines((g, f) => `${f},${g},Student,${address(g, f)},active`),
      ',Sunil,Student,s@school.example,active',
      'Lowe,Kit,Student,k@school.example,Withdrawn',
      'Student,Test,Student,,active',
      ',,Student,x@school.example,active',
      'Due,,,,',
      'Last name,First name,Role,Email,Status',
    ].join('\n'),
  );
  expect(candidates(table, false).map(({ name, doubt }) => doubt ?? name)).toEqual([
    'aboveHeadings',
    'headings',
    'total',
    'adult',
    ...SHORT,
    'Sunil',
    'gone',
    'test',
    'empty',
    'odd',
    'headings',
  ]);
});

test('odd lines stay in sight, and odd names whole', () => {
  const table = tableFromText(
    'Mrs Holm\n=1+1\nZoë "Z" 🎸\nBen van der Berg\nJimmy Page Jr\n李 明\nليلى حداد\nİPEK ŞAHİN',
  );
  expect(candidates(table, false).map(({ name, doubt }) => [name, doubt])).toEqual([
    ['Mrs H', 'adult'],
    ['=1+1', 'notName'],
    ...['Zoë "Z" 🎸', 'Ben B', 'Jimmy P', '李明', 'ليلى ح', 'İpek Ş'].map((name) => [name, undefined]),
  ]);
});

test.each(['Sandoval Ifeoma\nWhitlock Bartek', 'Sandoval\tIfeoma\nWhitlock\tBartek'])(
  'where nothing tells the order the teacher is asked, and can swap it',
  (text) => {
    const table = tableFromText(text);
    const layout = guessLayout(table.rows);
    expect(layout.unsure).toBe(true);
    expect(findNames(table, swapHalves(layout), false, []).map(({ name }) => name)).toEqual(SHORT.slice(0, 2));
  },
);

test.each([
  [
    'cp1252',
    '5a6feb204272756e0a4afc7267656e20576569df0ac96c6f646965204d75f16f7a',
    ['Zoë Brun', 'Jürgen Weiß', 'Élodie Muñoz'],
  ],
  [
    'cp1252, from many countries',
    '5a6feb204d75f16f7a0a53f872656e204272756e0a4a6fe36f20576569df',
    ['Zoë Muñoz', 'Søren Brun', 'João Weiß'],
  ],
  [
    'cp850',
    '5a6f89204272756e0a4a817267656e20576569e10a906c6f646965204d75a46f7a',
    ['Zoë Brun', 'Jürgen Weiß', 'Élodie Muñoz'],
  ],
  [
    'mac-roman',
    '5a6f91204272756e0a4a9f7267656e20576569a70a836c6f646965204d75966f7a',
    ['Zoë Brun', 'Jürgen Weiß', 'Élodie Muñoz'],
  ],
  ['cp1250', 'a375636a612057f36a63696b0a4d69636861b32044b962726f77736b69', ['Łucja Wójcik', 'Michał Dąbrowski']],
  ['cp1250', '4a69f8ed2044766ff8e16b0a546f6de19a20c865726efd', ['Jiří Dvořák', 'Tomáš Černý']],
  ['cp1254', '4179fe652059fd6c6d617a0ac761f072fd20d67a74fc726b', ['Ayşe Yılmaz', 'Çağrı Öztürk']],
  ['cp1251', 'c0edede020c8e2e0edeee2e00ac1eef0e8f120cfe5f2f0eee2', ['Анна Иванова', 'Борис Петров']],
])('%s is told from its spelling', (_, hex, expected) => {
  expect(fromFile(Buffer.from(hex, 'hex'))).toEqual(expected);
});

const WHOLE = PEOPLE.map((halves) => halves.join(' '));
const COVER = [
  ['Report', 'Class lists'],
  ['Printed by', 'Greta Holm'],
  ['School', 'Elm Park'],
];
const REGISTER = [['Surname', 'Forename'], ...PEOPLE.map((halves) => halves.toReversed())];
const LAST_YEAR = [['Surname', 'Forename'], ...CLASS.map((name) => name.split(' ').toReversed()), ['Lowe', 'Kit']];
const markup = (rows, row, cell) => rows.map((cells) => `<${row}>${cells.map(cell).join('')}</${row}>`).join('');
const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test('hidden sheets, covers and hidden rows are passed over, in an xlsx that is mostly formatting', () => {
  const strings = [];
  const sheet = (rows, end = '') =>
    `<x:worksheet><x:sheetData>${markup(rows, 'x:row', (text) => `<x:c t="s"><x:v>${strings.push(text) - 1}</x:v></x:c>`)}${end}</x:sheetData></x:worksheet>`;
  const end = `<x:row hidden="1"><x:c t="str"><x:f>A1</x:f><x:v>Lowe</x:v></x:c></x:row>${'<x:row><x:c s="1"/></x:row>'.repeat(30_000)}`;
  const xlsx = zip({
    'xl/workbook.xml':
      '<workbook><sheet name="Old" state="hidden" r:id="0"/><sheet name="About" r:id="1"/><sheet name="8B" r:id="2"/></workbook>',
    'xl/_rels/workbook.xml.rels': [0, 1, 2].map((n) => `<Relationship Id="${n}" Target="/xl/${n}.xml"/>`).join(''),
    'xl/0.xml': sheet(LAST_YEAR),
    'xl/1.xml': sheet(COVER),
    'xl/2.xml': sheet(REGISTER, end),
    'xl/sharedStrings.xml': strings.map((text) => `<si><t>${text}</t><rPh><t>sound</t></rPh></si>`).join(''),
  });
  const { sheets } = readListFile(xlsx);
  expect([...sheets.keys()]).toEqual(['About', '8B']);
  expect(fromFile(xlsx)).toEqual(WHOLE);
  expect(candidates(sheets.get('8B')).at(-1)).toMatchObject({ name: 'Lowe', doubt: 'hidden' });
});

test('.ods, and the XML and HTML that pass for Excel files, give the same pupils', () => {
  const table = (rows, style) =>
    `<table:table table:name="${style}" table:style-name="${style}">${markup(rows, 'table:table-row', (text) => `<table:table-cell><office:annotation>Note</office:annotation><text:p>${text}</text:p></table:table-cell>`)}<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>`;
  const hidden = '<style:style style:name="old"><style:table-properties table:display="false"/></style:style>';
  const files = [
    zip({ 'content.xml': hidden + table(LAST_YEAR, 'old') + table(REGISTER, 'new') }),
    Buffer.from(
      `<?xml version="1.0"?><Worksheet>${markup(REGISTER, 'Row', (text) => `<Cell><Data>${text}</Data></Cell>`)}</Worksheet>`,
    ),
    Buffer.from(
      `<html><table>${markup(REGISTER, 'tr', (text) => `<td>${text.replace('ø', '&oslash;')}&nbsp;`)}</table>`,
    ),
  ];
  for (const file of files) expect(fromFile(file)).toEqual(WHOLE);
});
