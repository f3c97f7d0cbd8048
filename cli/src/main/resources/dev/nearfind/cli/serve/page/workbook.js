// Writes tables as an Excel workbook. Unlike CSV, it says which cells are text, so an id such as 007 stays as it is.

import { zipOf } from './zip.js';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Excel refuses a workbook with a longer cell. */
const MAX_CELL_LENGTH = 32_767;
const CUT = ' [cut: too long for a cell]';

/** The cell styles: 0 for numbers, 1 for text (the number format 49), and 2 for the header. */
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/><xf fontId="1" applyFont="1"/></cellXfs></styleSheet>`;

/** The format writes what XML cannot hold as _xHHHH_, so text that already looks like that has its first character escaped. */
const escaped = (text) => text.toWellFormed()
  .replace(/[\0-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`)
  .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function cellOf(value, place, style) {
  if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
  if (!value) return '';
  const text = value.length > MAX_CELL_LENGTH ? value.slice(0, MAX_CELL_LENGTH - CUT.length) + CUT : value;
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

/** A table has at most 26 columns, so one letter names each. */
function rowOf(values, number) {
  const cells = values.map((value, at) => cellOf(value, String.fromCharCode(65 + at) + number, number === 1 ? 2 : 1));
  return `<row r="${number}">${cells.join('')}</row>`;
}

function sheetOf({ columns, rows }) {
  const widthOf = (column) => 3 + Math.min(45, Math.max(column.length, ...rows.slice(0, 100).map((row) => String(row[column] ?? '').length)));
  return [
    `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>`,
    ...columns.map((column, at) => `<col min="${at + 1}" max="${at + 1}" width="${widthOf(column)}" customWidth="1"/>`),
    `</cols><sheetData>${rowOf(columns, 1)}`,
    ...rows.map((row, at) => rowOf(columns.map((column) => row[column]), at + 2)),
    '</sheetData></worksheet>',
  ];
}

export function workbookOf(tables) {
  const forSheets = (xmlOf) => tables.map((table, at) => xmlOf(at + 1, table)).join('');
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const relations = (xml) => `<Relationships xmlns="${PACKAGE}/relationships">${xml}</Relationships>`;
  const typed = (part, type) => `<Override PartName="/xl/${part}.xml" ContentType="${TYPE}.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
${typed('workbook', 'sheet.main')}${typed('styles', 'styles')}${forSheets((n) => typed(`worksheets/sheet${n}`, 'worksheet'))}</Types>`,
    '_rels/.rels': relations(relation('book', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>
${forSheets((n, { name }) => `<sheet name="${name}" sheetId="${n}" r:id="sheet${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      relation('styles', 'styles', 'styles.xml') + forSheets((n) => relation(`sheet${n}`, 'worksheet', `worksheets/sheet${n}.xml`))),
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(tables.map((table, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetOf(table)])),
  };
  return zipOf(Object.entries(parts).map(([name, xml]) => [name, new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', xml].flat())]));
}
