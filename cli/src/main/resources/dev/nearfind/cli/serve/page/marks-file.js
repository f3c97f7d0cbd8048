// Saves the marks as a table that `--baseline` reads, and loads such a table.

import * as api from './api.js';
import * as marks from './marks.js';
import { saveTables, withoutFormulaGuard } from './tables.js';

/** A match with only a note is still open. Its fingerprint has a column of its own, so that a baseline does not drop it. */
const COLUMNS = ['fingerprint', 'verdict', 'note', 'id', 'pattern', 'text', 'doc', 'record', 'line', 'time', 'undecided'];

const VERDICTS = ['confirmed', 'dismissed', ''];

const FINGERPRINT = /^f[\da-f]{24}$/;

const unusable = (message) => new api.ApiError('badRequest', message);

/** Resolves to the name of the file. */
export async function save(format) {
  const saved = marks.startSaving();
  const rows = marks.all().map((mark) => (mark.verdict ? mark : { ...mark, fingerprint: '', undecided: mark.fingerprint }));
  const name = await saveTables('marks', format, { name: 'Marks', columns: COLUMNS, rows });
  await saved();
  return name;
}

/** Has the server read a table that has fingerprints. Resolves to its rows, as objects. */
export async function rowsWithFingerprints(file, name, signal) {
  const table = await api.list(file, { name, layout: 'header' }, signal);
  const columns = table.columns.map((column) => column.trim().toLowerCase());
  // A file with one fingerprint on each line has no header.
  if (columns.length === 1 && FINGERPRINT.test(columns[0])) return [columns, ...table.rows].map(([fingerprint]) => ({ fingerprint }));
  if (!columns.includes('fingerprint')) throw unusable(`${name} has no column “fingerprint”; saved marks and exported matches have one`);
  return table.rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, [row[at] ?? ''].flat().join('\n')])));
}

/** Resolves to how many marks the file has, and how many of them were taken. A file with a faulty row changes nothing. */
export async function load(file) {
  const rows = await rowsWithFingerprints(file, file.name);
  if (rows.length && !('verdict' in rows[0])) throw unusable(`${file.name} has no column “verdict”, so it holds no marks`);
  const isCsv = /\.csv$/i.test(file.name);
  const loaded = rows.map((row, at) => {
    const mark = Object.fromEntries(COLUMNS.map((column) => [column, isCsv ? withoutFormulaGuard(row[column] ?? '') : row[column] ?? '']));
    const { undecided, ...rest } = mark;
    const verdict = mark.verdict.toLowerCase();
    if (!VERDICTS.includes(verdict)) throw unusable(`row ${at + 2} of ${file.name} has the verdict “${mark.verdict}”, not “confirmed” or “dismissed”`);
    return { ...rest, verdict, fingerprint: mark.fingerprint || undecided };
  }).filter(({ fingerprint, verdict, note }) => fingerprint && (verdict || note));
  return { count: loaded.length, taken: await marks.merge(loaded) };
}
