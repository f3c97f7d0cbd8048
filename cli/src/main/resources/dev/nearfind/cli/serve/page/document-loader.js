// Fetches the open document and its matches, a stretch at a time, as far as the reader scrolls.

import * as api from './api.js';
import * as documentText from './document-text.js';
import { byId, fill } from './dom.js';
import * as original from './original.js';
import { counted } from './words.js';

const MATCHES_PER_PAGE = 1_000;

const body = byId('viewer-body');

/** The document that is loaded, or null. */
let loaded = null;

export const isLoaded = (doc) => loaded?.doc === doc && Boolean(loaded.lastPart);

export function unload() {
  loaded?.loading.abort();
  loaded = null;
  documentText.clear();
  original.clear();
  fill(byId('viewer-count'));
  byId('earlier').hidden = byId('later').hidden = true;
}

/** Shows the text around a match. `request` is that of the search, whose other matches `markMatches` then marks. */
export async function load(match, request) {
  unload();
  const state = { doc: match.doc, request, loading: new AbortController(), matches: [], cursors: {}, hasAllMatches: false, pageCount: 0 };
  loaded = state;
  const { doc, recordNumber, field, start } = match;
  const answer = await api.documentText({ doc, recordNumber, field, start }, state.loading.signal);
  original.offer(answer, (count) => {
    state.pageCount = count;
    showLastPages(state);
  });
  show(state, answer, ['earlier', 'later']);
}

/** The index has nothing for a page with no text, such as a scan that was not read. The reader should still see it. */
function blankPages(from, to) {
  return Array.from({ length: Math.max(0, to - from + 1) },
    (_, at) => ({ record: from + at, recordNumber: from + at, recordKind: 'page', line: 1, start: 0, text: '' }));
}

/** Returns the parts of an answer, with the blank pages between them and next to those that are shown. */
function withBlankPages(state, { parts, earlier }, atStart) {
  const numbers = new Set(parts.filter(({ recordKind }) => recordKind === 'page').map(({ recordNumber }) => recordNumber));
  if (!numbers.size) return parts;
  const [first, last] = [earlier ? Math.min(...numbers) : 1, Math.max(...numbers)];
  const shown = state.pages;
  const blanks = blankPages(shown && !atStart ? shown.last + 1 : first, shown && atStart ? shown.first - 1 : last);
  state.pages = { first: Math.min(first, shown?.first ?? first), last: Math.max(last, shown?.last ?? last) };
  return [...parts, ...blanks.filter(({ record }) => !numbers.has(record))].sort((a, b) => (a.recordNumber ?? 0) - (b.recordNumber ?? 0));
}

function showLastPages(state) {
  if (!state.pages || !byId('later').hidden) return;
  documentText.add(blankPages(state.pages.last + 1, state.pageCount), false, original.pictureOf);
  state.pages.last = Math.max(state.pages.last, state.pageCount);
}

function show(state, answer, directions) {
  const atStart = !directions.includes('later');
  const fromBottom = body.scrollHeight - body.scrollTop;
  documentText.add(withBlankPages(state, answer, atStart), atStart, original.pictureOf);
  documentText.mark(state.matches);
  for (const direction of directions) {
    state.cursors[direction] = answer[direction];
    if (!answer[direction] && document.activeElement === byId(direction)) body.focus();
    byId(direction).hidden = !answer[direction];
  }
  if (atStart) body.scrollTop = body.scrollHeight - fromBottom;
  else state.lastPart = answer.parts.at(-1);
  showLastPages(state);
}

/** Adds the 'earlier' or the 'later' text. */
export async function extend(direction) {
  const state = loaded;
  const cursor = state?.cursors[direction];
  if (!cursor) return;
  state.cursors[direction] = null;
  const answer = await api.documentText({ doc: state.doc, cursor }, state.loading.signal).catch((error) => {
    state.cursors[direction] = cursor;
    throw error;
  });
  show(state, answer, [direction]);
  await markMatches();
}

/** Returns whether a match lies beyond a part. A text has no more code points than it has UTF-16 units. */
const isBeyond = (match, part) => (match.recordNumber ?? 0) > (part.recordNumber ?? 0)
  || (match.recordNumber === part.recordNumber && !match.field && match.start > part.start + part.text.length);

/** Marks every match in the text that is shown. Calls share their work. */
export function markMatches() {
  const state = loaded;
  state.marking ??= fetchMatches(state).finally(() => { state.marking = null; });
  return state.marking;
}

async function fetchMatches(state) {
  while (!state.hasAllMatches && !(state.matches.length && isBeyond(state.matches.at(-1), state.lastPart))) {
    const page = await api.search(
      { ...state.request, onlyDoc: state.doc, pageSize: MATCHES_PER_PAGE, cursor: state.cursors.matches }, state.loading.signal);
    state.matches.push(...page.matches);
    documentText.mark(page.matches);
    if (page.outcome === 'timedOut' && !page.cursor) throw new api.ApiError('timedOut', 'time ran out, so not every match is marked');
    state.cursors.matches = page.cursor;
    state.hasAllMatches = !page.cursor;
    fill(byId('viewer-count'), `${page.cursor ? 'over ' : ''}${counted(state.matches.length, 'match', 'matches')}`);
  }
}
