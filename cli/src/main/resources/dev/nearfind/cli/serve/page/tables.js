// Saves files. A table has a `name`, the names of its `columns`, and `rows` that are objects with those keys.

import { element } from './dom.js';
import { workbookOf } from './workbook.js';

/** A spreadsheet would run a CSV cell that starts like this. As in the command's CSV, an apostrophe prevents that. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

export const withoutFormulaGuard = (text) => (text.startsWith('\'') && FORMULA.test(text.slice(1)) ? text.slice(1) : text);

function csvCell(value = '') {
  const text = FORMULA.test(value) ? `'${value}` : String(value);
  return /[,";\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvOf({ columns, rows }) {
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return new Blob(['\uFEFF', ...lines.map((cells) => `${cells.map((cell) => csvCell(cell)).join(',')}\r\n`)]);
}

/** Returns the name. The file gets a type that no browser shows, whatever it holds. */
export function saveFile(blob, name) {
  const href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return name;
}

/** Saves tables as the sheets of a workbook, or the first as CSV. Resolves to the name of the file. */
export async function saveTables(subject, format, ...tables) {
  return saveFile(format === 'csv' ? csvOf(tables[0]) : await workbookOf(tables.filter(Boolean)), `nearfind-${subject}.${format}`);
}
