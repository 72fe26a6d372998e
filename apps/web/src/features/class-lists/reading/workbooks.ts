/* eslint-disable lingui/no-unlocalized-strings -- the names of XML elements */
// The visible sheets of .xlsx and .ods files, and of the XML and HTML that school systems call Excel files.
import { strFromU8, unzipSync } from 'fflate';
import { DomUtils, parseDocument } from 'htmlparser2';
import { t } from '../../../base/words/translate.ts';
import { tidyCell, type Table } from './table.ts';

type Parent = ReturnType<typeof parseDocument> | Element;
type Element = ReturnType<typeof DomUtils.findAll>[number];

/** Formatting can repeat a row or a cell a million times, and a small file can unpack to gigabytes. */
const LIMITS = { rows: 5000, columns: 256, unpackedBytes: 30_000_000 };

const parseXml = (text: string): Parent => parseDocument(text, { xmlMode: true });
const withoutPrefix = (name: string): string => name.replace(/^.*:/, '');

const elements = (parent: Parent, ...names: string[]): Element[] =>
  DomUtils.findAll(({ name }) => names.includes(withoutPrefix(name)), parent.children);

const attribute = ({ attribs }: Element, name: string): string | undefined =>
  Object.entries(attribs).find(([key]) => withoutPrefix(key) === name)?.[1];

const isSet = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Without a cell's comment or its guide to pronunciation. */
function textOf(node: Parent): string {
  const pieces = node.children.map((child) => {
    if (!('attribs' in child)) return DomUtils.textContent(child);
    const name = withoutPrefix(child.name);
    if (['rPh', 'annotation', 'Comment', 'f'].includes(name)) return '';
    return ['s', 'p', 'br', 'tab', 'line-break'].includes(name) ? ` ${textOf(child)}` : textOf(child);
  });
  return pieces.join('');
}

class TableBuilder {
  private readonly rows: string[][] = [];
  private readonly hidden = new Set<number>();

  put(row: number, column: number, text: string, isHidden = false): void {
    const cell = tidyCell(text);
    if (cell === '' || !(row >= 0 && column >= 0 && column < LIMITS.columns)) return;
    // Whatever lies further down still makes the list too long.
    const place = Math.min(row, LIMITS.rows);
    (this.rows[place] ??= [])[column] = cell;
    if (isHidden) this.hidden.add(place);
  }

  get table(): Table {
    return { rows: Array.from(this.rows, (row = []) => Array.from(row, (cell = '') => cell)), hidden: this.hidden };
  }
}

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  const letters = [...reference.replace(/\d/g, '')];
  return letters.reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1;
}

function xlsxTable(sheet: Parent, strings: string[]): Table {
  const builder = new TableBuilder();
  let row = -1;
  for (const rowElement of elements(sheet, 'row')) {
    row = Number(attribute(rowElement, 'r') ?? row + 2) - 1;
    let column = -1;
    for (const cell of elements(rowElement, 'c')) {
      const reference = attribute(cell, 'r');
      column = reference ? columnOf(reference) : column + 1;
      const value = textOf(cell);
      const text = attribute(cell, 't') === 's' ? (strings[parseInt(value)] ?? '') : value;
      builder.put(row, column, text.replace(/_x000[9AD]_/g, ' '), isSet(attribute(rowElement, 'hidden')));
    }
  }
  return builder.table;
}

function xlsxTables(part: (path: string) => Parent): [string, Table][] {
  const relations = elements(part('xl/_rels/workbook.xml.rels'), 'Relationship');
  const strings = elements(part('xl/sharedStrings.xml'), 'si').map(textOf);
  return elements(part('xl/workbook.xml'), 'sheet')
    .filter((sheet) => (attribute(sheet, 'state') ?? 'visible') === 'visible')
    .map((sheet) => {
      const target = relations.find(({ attribs }) => attribs.Id === attribute(sheet, 'id'))?.attribs.Target ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      return [attribute(sheet, 'name') ?? '', xlsxTable(part(path), strings)];
    });
}

function odsTable(sheet: Element): Table {
  const builder = new TableBuilder();
  let row = 0;
  for (const rowElement of elements(sheet, 'table-row')) {
    const isHidden = (attribute(rowElement, 'visibility') ?? 'visible') !== 'visible';
    const rowCount = Number(attribute(rowElement, 'number-rows-repeated') ?? 1);
    let column = 0;
    for (const cell of elements(rowElement, 'table-cell', 'covered-table-cell')) {
      const count = Number(attribute(cell, 'number-columns-repeated') ?? 1);
      const text = textOf(cell).trim();
      for (let down = 0; text && down < rowCount && row + down <= LIMITS.rows; down++)
        for (let across = 0; across < count && column + across < LIMITS.columns; across++)
          builder.put(row + down, column + across, text, isHidden);
      column += count;
    }
    row += rowCount;
  }
  return builder.table;
}

function odsTables(content: Parent): [string, Table][] {
  const hiddenStyles = elements(content, 'style')
    .filter((style) => elements(style, 'table-properties').some((each) => attribute(each, 'display') === 'false'))
    .map((style) => attribute(style, 'name'));
  return elements(content, 'table')
    .filter((sheet) => !hiddenStyles.includes(attribute(sheet, 'style-name')))
    .map((sheet) => [attribute(sheet, 'name') ?? '', odsTable(sheet)]);
}

/** Excel 2003's XML and HTML both list rows of cells, of which one may span or skip columns. */
function listedTable(rows: Element[]): Table {
  const builder = new TableBuilder();
  let row = -1;
  for (const rowElement of rows) {
    row = Number(attribute(rowElement, 'Index') ?? row + 2) - 1;
    let column = 0;
    for (const cell of elements(rowElement, 'Cell', 'td', 'th')) {
      column = Number(attribute(cell, 'Index') ?? column + 1) - 1;
      builder.put(row, column, textOf(cell), isSet(attribute(rowElement, 'Hidden')));
      column += Number(attribute(cell, 'colspan') ?? 1) + Number(attribute(cell, 'MergeAcross') ?? 0);
    }
  }
  return builder.table;
}

export function tablesInMarkup(text: string): [string, Table][] {
  if (text.includes('<office:spreadsheet')) return odsTables(parseXml(text));
  if (/<(\w+:)?Worksheet\b/.test(text))
    return elements(parseXml(text), 'Worksheet')
      .filter((sheet) => !elements(sheet, 'Visible').some((visible) => textOf(visible).includes('Hidden')))
      .map((sheet) => [attribute(sheet, 'Name') ?? '', listedTable(elements(sheet, 'Row'))]);
  return elements(parseDocument(text), 'table')
    .filter((table) => elements(table, 'table').length === 0)
    .map((table, index) => [t('Table {number}', { number: index + 1 }), listedTable(elements(table, 'tr'))]);
}

export function tablesInZip(bytes: Uint8Array): [string, Table][] {
  let unpacked = 0;
  function part(path: string): Parent {
    const isWanted = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name.replaceAll('\\', '/').toLowerCase() !== path.toLowerCase()) return false;
      unpacked += originalSize;
      if (unpacked > LIMITS.unpackedBytes) throw new Error('It unpacks to too much.');
      return true;
    };
    const [file] = Object.values(unzipSync(bytes, { filter: isWanted }));
    return parseXml(file ? strFromU8(file) : '');
  }
  return [...xlsxTables(part), ...odsTables(part('content.xml'))];
}
