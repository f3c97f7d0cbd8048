// Runs one query at a time: its list, its first page, its counts, and more pages on demand.

import * as api from './api.js';
import * as columns from './columns.js';
import * as counts from './counts.js';
import { byId, say } from './dom.js';
import { settleFocus } from './keys.js';
import * as notices from './notices.js';
import { MAX_BEST, isEmpty, orderOf, patternOf } from './query.js';
import { listOf, narrowingOf, requestOf } from './request.js';
import * as results from './results.js';
import * as status from './status.js';
import * as unread from './unread.js';
import * as viewer from './viewer.js';
import { counted, number, sentence } from './words.js';

/** The page shows “Searching…” once a search has taken this long. */
const SLOW_SEARCH_MS = 400;

let running = new AbortController();
let pageRequest = null;
let cursor = null;
let nextPage = null;

/** The last tally of a whole query. Choosing an entry or an order does not change it, but a new commit does. */
let lastTally = null;

const setBusy = (kind, busy) => document.body.classList.toggle(kind, busy);

/** Abandons the requests under way, which makes the server stop their work. */
export function cancel() {
  running.abort();
  running = new AbortController();
  cursor = nextPage = null;
  setBusy('searching', false);
  setBusy('counting', false);
}

/**
 * Shows the results of a query, once the promise `ready` has resolved. onNarrow is called with the
 * change when the user chooses an entry or a spelling, and onCorrect with one that the list calls for.
 */
export async function run(query, { ready, reusesCounts, onNarrow, onCorrect, onRetry }) {
  cancel();
  const { signal } = running;
  if (!reusesCounts) lastTally = null;
  if (isEmpty(query)) columns.show(null);
  const slow = setTimeout(() => !signal.aborted && byId('found').hidden && !byId('indexing') && notices.searching(), SLOW_SEARCH_MS);
  setBusy('searching', true);
  try {
    const list = await listOf(query, signal);
    signal.throwIfAborted();
    if (list) columns.show(list);
    if (query.kind === 'names' && list && isDna(list)) {
      onCorrect({ kind: 'text' });
      return;
    }
    await ready;
    signal.throwIfAborted();
    notices.endIndexing();
    if (!explainIfUnsearchable(query, list)) await showResults(query, list, onNarrow, signal);
  } catch (error) {
    if (signal.aborted) return;
    if (error.code === 'badList') columns.showUnreadable();
    if (error.code === 'missingList') columns.show(null);
    await ready;
    if (signal.aborted) return;
    notices.failure(error, onRetry);
  } finally {
    clearTimeout(slow);
    if (!signal.aborted) {
      setBusy('searching', false);
      settleFocus();
    }
  }
}

/** Sequences are not names, so a list of them is matched as text. */
const isDna = ({ entries }) => entries.length > 0 && entries.slice(0, 50).every(({ name }) => /^[ACGTUNRYKMSWBDHV]{12,}$/i.test(name[0] ?? ''));

/** Returns whether there is nothing to search for, after saying why. */
function explainIfUnsearchable(query, list) {
  if (isEmpty(query)) notices.welcome(query);
  else if (list && !list.named) notices.noNames(list.table.rows.length > 0);
  else if (!list && query.kind === 'text' && Array.from(patternOf(query)).length <= Number(query.k)) notices.tooShort(patternOf(query), query.k);
  else return false;
  unread.show(null);
  status.follow(null);
  return true;
}

async function showResults(query, list, onNarrow, signal) {
  const request = await requestOf(query, list, signal);
  signal.throwIfAborted();
  pageRequest = { ...request, ...narrowingOf(query), best: orderOf(query) === 'best' ? MAX_BEST : undefined };
  const page = await api.search(pageRequest, signal);
  const isBare = !page.matches.length && !page.cursor;
  const gotNowhere = isBare && page.outcome === 'timedOut';
  // A list keeps the export menu in view, since an export has more time.
  if (gotNowhere && !list) throw new api.ApiError('timedOut', '');
  if (byId('found').hidden) counts.clear();
  notices.hide();
  results.clear(list, request);
  status.follow(page.commit);
  if (!isBare || list) {
    showPage(page);
    counts.showNarrowing(query, null, onNarrow);
    const shown = counted(page.matches.length, 'match', 'matches');
    counts.summarize(page.outcome === 'complete' ? shown : `At least ${shown}`, ', counting…');
    count(query, list, request, page.commit, onNarrow, signal);
  }
  if (gotNowhere) notices.noMatchesInTime();
  else if (isBare) notices.noMatches(query, onNarrow);
  unread.show(page);
  // The entries that were left out have a place of their own.
  const warnings = page.warnings?.filter((warning) => !warning.startsWith('entries left out'));
  say(byId('query-warning'), warnings?.map(sentence).join(' '));
}

function showPage(page) {
  results.append(page.matches, viewer.open);
  cursor = page.cursor;
  byId('more').hidden = !cursor;
  const advice = cursor ? '“Show more” goes on from there.' : 'An export has more time. Or match more strictly, or search fewer documents.';
  say(byId('warning'), page.outcome === 'timedOut' ? `The search stopped at the time limit. ${advice}` : '');
}

async function count(query, list, request, commit, onNarrow, signal) {
  const key = JSON.stringify(request);
  const known = lastTally?.key === key && lastTally.tally.commit === commit && lastTally.tally;
  if (!known) counts.markStale();
  setBusy('counting', true);
  try {
    const [whole, ofEntry] = await Promise.all([
      known || api.tally(request, signal),
      query.onlyId && api.tally({ ...request, onlyId: query.onlyId }, signal),
    ]);
    signal.throwIfAborted();
    lastTally = { key, tally: whole };
    // The index changed between the matches and their counts, which the header then says.
    if (whole.commit !== commit) status.refresh();
    counts.show(query, list, whole, ofEntry || whole, onNarrow);
    if (orderOf(query) === 'best' && whole.count > MAX_BEST) {
      say(byId('warning'), `Only the best ${number(MAX_BEST)} matches are listed. “By document” and the exports have them all.`);
    }
  } catch (error) {
    if (signal.aborted) return;
    counts.clear();
    counts.summarize('Not counted', `: ${error.message}`);
  } finally {
    if (!signal.aborted) setBusy('counting', false);
  }
}

/** Fetches the next page. Calls made while it is loading share the same request. */
export function loadMore() {
  if (cursor) nextPage ??= fetchMore(running.signal);
  return nextPage;
}

async function fetchMore(signal) {
  try {
    showPage(await api.search({ ...pageRequest, cursor }, signal));
    settleFocus();
  } catch (error) {
    if (signal.aborted) return;
    const expired = error.code === 'cursorExpired';
    say(byId('warning'), expired ? 'The index has changed. Reload the page to start again.' : sentence(error.message));
    byId('warning').scrollIntoView({ block: 'nearest' });
  } finally {
    if (!signal.aborted) nextPage = null;
  }
}
