// Has the server read a list into a table, and turns the chosen columns into entries.

import * as api from './api.js';
import { fileOfText } from './list-input.js';
import * as uploads from './uploads.js';

/** What a column is used for. A query's `roles` has one of these letters for each column. */
export const ROLE = { unused: '-', names: 'n', nameParts: 'p', ids: 'i', errors: 'k' };

const SAMPLE_ROWS = 200;

/** Headers that mark a column, with the surest first. */
const NAME_HEADERS = [/^patterns?$/i, /^names?$/i, /^sequences?$/i, /^full.?name$/i];
const ALIAS_HEADER = /^(alias(es)?|a\.?k\.?a\.?)$/i;
const GIVEN_NAME_HEADER = /^(first|given|fore).?names?$/i;
const FAMILY_NAME_HEADER = /^(last|family|sur).?names?$/i;
const ID_HEADERS = [/^id$/i, /(^|[ _-])(id|uid|ref|reference)$/i];

let last = null;

const unusable = (message) => new api.ApiError('badList', message);

async function tableOf(query, signal) {
  const key = [query.layout, query.file, query.upload, query.q].join();
  if (last?.key !== key) {
    const content = query.file ? await uploads.contentOf(query.upload, query.file) : fileOfText(query.q);
    const table = await api.list(content, query.file || 'the list', query.layout, signal).catch((error) => {
      throw error.code === 'badRequest' ? unusable(error.message) : error;
    });
    last = { key, table };
  }
  return last.table;
}

const columnCalled = (headers, { columns }) => headers
  .map((header) => columns.findIndex((name) => header.test(name)))
  .find((column) => column >= 0);

function columnWithMostLetters({ columns, rows }) {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const letters = columns.map((_, column) => sample.map((row) => row[column]).join().replace(/\P{L}/gu, '').length);
  return letters.indexOf(Math.max(...letters));
}

function guessRoles(table) {
  const roles = table.columns.map((name) => (ALIAS_HEADER.test(name) ? ROLE.names : ROLE.unused));
  const assign = (role, ...columns) => columns.filter((column) => column >= 0).forEach((column) => { roles[column] = role; });
  assign(ROLE.errors, columnCalled([/^k$/i], table));
  assign(ROLE.ids, columnCalled(ID_HEADERS, table));
  const name = columnCalled(NAME_HEADERS, table);
  const parts = [GIVEN_NAME_HEADER, FAMILY_NAME_HEADER].map((header) => columnCalled([header], table));
  if (name === undefined && !parts.includes(undefined)) assign(ROLE.nameParts, ...parts);
  else assign(ROLE.names, name ?? columnCalled([/name/i], table) ?? columnWithMostLetters(table));
  return roles;
}

/** Returns the names in a row. Each line of a cell is one, and so are the parts together. */
function namesIn(row, nameColumns, partColumns) {
  const valuesIn = (columns) => columns.flatMap((column) => row[column] || []);
  return [valuesIn(partColumns).join(' '), ...valuesIn(nameColumns).flatMap((value) => value.split('\n'))].filter(Boolean);
}

/** Gives a row that repeats another the number of that row as its id, so that they are one entry. Returns how many do. */
function mergeRepeats(entries) {
  const firstRows = new Map();
  let repeats = 0;
  entries.forEach((entry, at) => {
    const names = entry.name.join('\n');
    entry.id = firstRows.get(names);
    if (entry.id) repeats++;
    else if (names) firstRows.set(names, String(at + 1));
  });
  return repeats;
}

/** Returns the list of a query: its table, the role of each column, and the entries for the API. */
export async function read(query, signal) {
  const table = await tableOf(query, signal);
  const chosen = query.roles.length === table.columns.length;
  const roles = chosen ? [...query.roles] : guessRoles(table);
  const columnsFor = (role) => [...roles.keys()].filter((column) => roles[column] === role);
  const [names, parts, [id], [k]] = [ROLE.names, ROLE.nameParts, ROLE.ids, ROLE.errors].map(columnsFor);
  parts.sort((a, b) => FAMILY_NAME_HEADER.test(table.columns[a]) - FAMILY_NAME_HEADER.test(table.columns[b]));
  const hasSeveralNames = ({ name }) => name.length > 1 || (query.separator && name[0]?.includes(query.separator));
  const entries = table.rows.map((row, at) => ({
    // A bare number could be the id of another row, which would make one entry of the two.
    id: id === undefined ? undefined : row[id] || `row ${at + 1}`,
    name: namesIn(row, names, parts),
    k: row[k] || undefined,
  }));
  const repeats = id === undefined ? mergeRepeats(entries) : 0;
  return {
    table,
    roles,
    entries,
    repeats,
    named: entries.filter(({ name }) => name.length).length - repeats,
    // With no ids the server numbers the rows. Those are worth showing only where they tie names together.
    showsIds: id !== undefined || entries.some(hasSeveralNames),
    needsReview: !chosen && roles.length > 1 && columnCalled(NAME_HEADERS, table) === undefined,
  };
}
