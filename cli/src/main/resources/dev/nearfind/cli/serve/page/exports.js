// Saves the matches or the tally of a query. Each function resolves to the file's name and what it lacks.

import * as api from './api.js';
import * as marks from './marks.js';
import { narrowingOf, requestOf } from './request.js';
import { saveFile, saveTables } from './tables.js';
import { reasonName } from './unread.js';
import { number } from './words.js';

/** The characters of text that an export has on each side of a match. */
export const AROUND = 80;

/** A workbook is put together in the browser's memory. */
const MAX_WORKBOOK_ROWS = 250_000;

const MATCH_COLUMNS = [
  'id', 'pattern', 'score', 'errors', 'before', 'text', 'after', 'verdict', 'note',
  'doc', 'record', 'field', 'line', 'column', 'start', 'end', 'strand', 'fingerprint',
];

/** Resolves to a tally with no counts: the entries, and all documents that were not searched. */
export const outlineOf = (request) => api.tally({ ...request, limit: 0, complete: true });

export const unreadIn = (tally) => tally.notSearched?.documents ?? [];

function unreadSheet(tally) {
  const rows = unreadIn(tally).map((unread) => ({ ...unread, reason: reasonName(unread.reason) }));
  return rows.length && { name: 'Not searched', columns: ['doc', 'reason', 'message'], rows };
}

async function matchesSheet(request) {
  const rows = [];
  for await (const match of api.allMatches(request)) {
    if (rows.length === MAX_WORKBOOK_ROWS) throw new Error(`a workbook is limited to ${number(MAX_WORKBOOK_ROWS)} matches; choose CSV`);
    const { verdict, note } = marks.get(match.fingerprint);
    rows.push({ ...match, verdict, note });
  }
  const columns = MATCH_COLUMNS.filter((column) => !rows.length || rows.some((row) => column in row));
  return { name: 'Matches', columns, rows };
}

export async function saveMatches(query, list, format, subject = 'matches', narrowing = {}) {
  const request = { ...await requestOf(query, list), ...narrowing, around: AROUND };
  const outline = await outlineOf(request);
  const name = format === 'csv'
    ? saveFile(await api.csv(request), `nearfind-${subject}.csv`)
    : await saveTables(subject, format, await matchesSheet(request), unreadSheet(outline));
  return { name, unread: unreadIn(outline).length, listsUnread: format !== 'csv' };
}

export function saveChosenMatches(query, list, format) {
  if (!query.onlyId && !query.onlySpelling) throw new Error('choose an entry or a spelling first');
  const subject = [query.onlySpelling ? 'spelling' : 'entry', query.onlyId.replace(/[^\p{L}\p{N}]+/gu, '_').slice(0, 40)];
  return saveMatches(query, list, format, subject.filter(Boolean).join('-'), narrowingOf(query));
}

/** A name that was left out has no count, so that nobody takes it for one that was not found. */
export async function saveTally(query, list, format) {
  const tally = await api.tally({ ...await requestOf(query, list), complete: true });
  const unread = unreadIn(tally);
  const rows = [
    ...tally.patterns,
    ...(tally.leftOut ?? []).map(({ pattern, id, message }) => ({ pattern, id, leftOut: message })),
    // CSV has no second sheet.
    ...(format === 'csv' ? unread : []).map(({ doc, message }) => ({ pattern: `NOT SEARCHED: ${doc}`, leftOut: message })),
  ];
  const name = await saveTables('tally', format, { name: 'Tally', columns: ['pattern', 'count', 'id', 'leftOut'], rows }, unreadSheet(tally));
  return { name, unread: unread.length, listsUnread: true };
}
