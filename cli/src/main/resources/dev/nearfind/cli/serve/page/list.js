// Has the server read a list into a table, and turns the chosen columns into entries.

import * as api from './api.js';
import { fileOfText } from './list-input.js';
import * as uploads from './uploads.js';

/** What a column is used for, by the server's name for it. A query's `roles` has one of these letters for each column. */
export const ROLE = { unused: '-', names: 'n', givenName: 'g', namePart: 'p', familyName: 'f', ids: 'i', errors: 'k' };

/** A number of errors or a percentage, with the zeros and the space that a spreadsheet may add. */
const ERRORS = /^\d{1,9}([.,]0{1,2})?(\s?%)?$/;

const NO_BREAK_SPACES = /[\u00A0\u2007\u202F]/g;

let last = null;

const unusable = (message) => new api.ApiError('badList', message);

async function tableOf(query, signal) {
  const { layout, headerRow, sheet } = query;
  const key = JSON.stringify([layout, headerRow, sheet, query.file, query.upload, query.q]);
  if (last?.key !== key) {
    const content = query.file ? await uploads.contentOf(query.upload, query.file) : fileOfText(query.q);
    const parameters = { name: query.file || 'the list', layout, details: true, ...(headerRow && { headerRow }), ...(sheet && { sheet }) };
    const table = await api.list(content, parameters, signal).catch((error) => {
      throw error.code === 'badRequest' ? unusable(error.message) : error;
    });
    last = { key, table };
  }
  return last.table;
}

const valuesIn = (row, columns) => columns.flatMap((column) => row[column] || []).map((value) => value.replace(NO_BREAK_SPACES, ' '));

/** Returns the names in a row. Its parts make one, with and without a middle name, and so does each line of a cell. */
function namesIn(row, columns) {
  const [given, middle, family] = [columns.givenName, columns.namePart, columns.familyName].map((part) => valuesIn(row, part));
  const joined = (...parts) => parts.flat().join(' ').replaceAll('\n', ' ');
  const lines = valuesIn(row, columns.names).flatMap((value) => value.split('\n'));
  const short = given.length && family.length && joined(given, family);
  return [...new Set([joined(given, middle, family), short, ...lines].filter(Boolean))];
}

/** Empties each entry that repeats an earlier one, so that the others keep the numbers of their rows. Returns how many do. */
function dropRepeats(entries) {
  const seen = new Set();
  let repeats = 0;
  for (const entry of entries.filter(({ name }) => name.length)) {
    const key = JSON.stringify([entry.name, entry.k]);
    if (seen.has(key)) {
      entry.name = [];
      repeats++;
    }
    seen.add(key);
  }
  return repeats;
}

/** Returns the list of a query: its table, the role of each column, and the entries for the API. */
export async function read(query, signal) {
  const table = await tableOf(query, signal);
  const chosen = query.roles.length === table.columns.length;
  const roles = chosen ? [...query.roles] : table.roles.map((role) => ROLE[role]);
  const columns = Object.fromEntries(Object.entries(ROLE).map(
    ([name, role]) => [name, [...roles.keys()].filter((column) => roles[column] === role)]));
  const [[id], [k]] = [columns.ids, columns.errors];
  const hasSeveralNames = ({ name }) => name.length > 1 || (query.separator && name[0]?.includes(query.separator));
  const entries = table.rows.map((row, at) => ({
    // A bare number could be the id of another row, which would make one entry of the two.
    id: id === undefined ? undefined : row[id] || `row ${at + 1}`,
    name: namesIn(row, columns),
    k: ERRORS.test(row[k]) ? row[k] : undefined,
  }));
  const repeats = id === undefined ? dropRepeats(entries) : 0;
  return {
    table,
    roles,
    entries,
    repeats,
    named: entries.filter(({ name }) => name.length).length,
    withBadErrors: table.rows.filter((row, at) => row[k] && !entries[at].k).length,
    // With no ids the server numbers the rows. Those are worth showing only where they tie names together.
    showsIds: id !== undefined || entries.some(hasSeveralNames),
    doubts: [...table.doubts.table, ...(chosen ? [] : table.doubts.roles)],
  };
}
