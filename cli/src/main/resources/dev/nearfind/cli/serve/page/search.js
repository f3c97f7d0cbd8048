// Runs one query at a time: its first page, its counts, and more pages on demand.

import * as api from './api.js';
import * as counts from './counts.js';
import { byId, say } from './dom.js';
import { stepErrors } from './form.js';
import * as notices from './notices.js';
import { requestOf } from './query.js';
import * as results from './results.js';
import * as unread from './unread.js';
import * as viewer from './viewer.js';
import { counted, sentence } from './words.js';

/** The page shows “Searching…” once a search has taken this long. */
const SLOW_SEARCH_MS = 400;

let running = new AbortController();
let request = null;
let cursor = null;
let nextPage = null;

const setBusy = (kind, busy) => document.body.classList.toggle(kind, busy);

/** Abandons the requests under way, which makes the server stop their work. */
export function cancel() {
  running.abort();
  running = new AbortController();
  cursor = nextPage = null;
  setBusy('searching', false);
  setBusy('counting', false);
}

/** Shows the results of a query. onNarrow is called when the user filters by a pattern or a spelling. */
export async function run(query, onNarrow) {
  cancel();
  viewer.close();
  const { signal } = running;
  request = requestOf(query);
  if (!request.patterns.length) {
    unread.show(null);
    return notices.welcome();
  }
  const short = request.patterns.find((pattern) => Array.from(pattern).length <= Number(query.k));
  if (short) return notices.tooShort(short, query.k, () => stepErrors(-1));

  const retry = () => run(query, onNarrow);
  const slow = setTimeout(() => byId('found').hidden && notices.searching(), SLOW_SEARCH_MS);
  setBusy('searching', true);
  try {
    const page = await api.search(request, signal);
    unread.show(page.notSearched);
    if (page.matches.length) {
      showFirst(page, query, onNarrow);
      count(query, onNarrow, signal);
    } else if (page.outcome === 'timedOut') {
      notices.failure({ code: 'timedOut' }, retry);
    } else {
      const showAll = () => onNarrow({ onlyPattern: '', onlySpelling: '' });
      notices.noMatches(query, { allowMore: () => stepErrors(1), showAll });
    }
  } catch (error) {
    if (!signal.aborted) notices.failure(error, retry);
  } finally {
    clearTimeout(slow);
    if (!signal.aborted) setBusy('searching', false);
  }
}

function showFirst(page, query, onNarrow) {
  if (byId('found').hidden) counts.clear();
  notices.hide();
  results.clear();
  showPage(page);
  counts.markStale();
  counts.showNarrowing(query, onNarrow);
  const shown = counted(page.matches.length, 'match', 'matches');
  counts.summarize(page.outcome === 'complete' ? shown : `At least ${shown}`, ', counting…');
}

function showPage(page) {
  results.append(page.matches, viewer.open);
  cursor = page.cursor;
  byId('more').hidden = !cursor;
  const advice = cursor ? '“Show more” goes on from there.' : 'Allow fewer errors, or use a longer pattern.';
  say(byId('warning'), page.outcome === 'timedOut' ? `The search stopped at the time limit. ${advice}` : '');
}

async function count(query, onNarrow, signal) {
  const unnarrowed = { ...request, onlyPattern: undefined, onlySpelling: undefined };
  setBusy('counting', true);
  try {
    const [whole, ofPattern] = await Promise.all([
      api.tally(unnarrowed, signal),
      query.onlyPattern && api.tally({ ...unnarrowed, onlyPattern: query.onlyPattern }, signal),
    ]);
    counts.show(query, whole, ofPattern || whole, onNarrow);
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
    showPage(await api.search({ ...request, cursor }, signal));
  } catch (error) {
    if (signal.aborted) return;
    const expired = error.code === 'cursorExpired';
    say(byId('warning'), expired ? 'The index has changed. Press Enter in the search field to start again.' : sentence(error.message));
    byId('warning').scrollIntoView({ block: 'nearest' });
  } finally {
    if (!signal.aborted) nextPage = null;
  }
}
