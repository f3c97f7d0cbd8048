// The entry point: connects the form, the address and the search.

import * as address from './address.js';
import * as columns from './columns.js';
import { byId, plain } from './dom.js';
import * as entries from './entries.js';
import * as exportMenu from './export-menu.js';
import * as form from './form.js';
import * as keys from './keys.js';
import * as marksMenu from './marks-menu.js';
import * as menus from './menus.js';
import * as paste from './paste.js';
import { DEFAULTS, isEmpty, orderOf } from './query.js';
import * as review from './review.js';
import * as search from './search.js';
import * as status from './status.js';
import * as tabs from './tabs.js';
import * as unread from './unread.js';
import * as viewer from './viewer.js';

/** The debounce delay: long enough to merge quick keystrokes, and too short to notice. */
const DEBOUNCE_MS = 70;

/** A list takes longer to search, so its delay covers slow typing too. */
const LIST_DEBOUNCE_MS = 300;

/** Typing that goes on within this time is one step for the Back button. */
const TYPING_PAUSE_MS = 2_000;

let query;
let debounce;

/** The change in the form that is waiting out its delay, as a function that applies it; or null. */
let pendingChange = null;
let lastTyped = null;
let ready = status.refresh();

function show(next, reusesCounts) {
  clearTimeout(debounce);
  pendingChange = null;
  query = next;
  const subject = query.listed ? query.file : query.q;
  document.title = subject ? `${plain(subject)} – nearfind` : 'nearfind';
  byId('order').value = orderOf(query);
  byId('hide').value = query.hide;
  exportMenu.offer(query);
  search.run(query, { ready, reusesCounts, onNarrow: narrow, onCorrect: correct, onRetry: retry });
}

/** Returns the query that the form holds, with no delay. */
function currentQuery() {
  pendingChange?.();
  return query;
}

function narrow(change) {
  currentQuery();
  lastTyped = null;
  // The new results are read from their start, and the side panel stays where it is.
  scrollBy(0, Math.min(0, byId('found').getBoundingClientRect().top - byId('counts').getBoundingClientRect().top));
  address.write({ ...query, ...change }, true);
  show({ ...query, ...change }, true);
}

/** Changes the query with no step in the history, to which Back could only return again. */
function correct(change) {
  address.write({ ...query, ...change }, false);
  followAddress();
}

function retry() {
  ready = status.refresh();
  show(currentQuery(), false);
}

function followForm(control) {
  menus.clearOutcome();
  search.cancel();
  clearTimeout(debounce);
  const typed = control?.matches('textarea, input:not([type="checkbox"], [type="radio"])');
  const delay = query.listed ? LIST_DEBOUNCE_MS : DEBOUNCE_MS;
  pendingChange = () => {
    const next = { ...DEFAULTS, ...form.read(), order: query.order, hide: query.hide };
    const goesOn = typed && control === lastTyped?.control && Date.now() - lastTyped.time < TYPING_PAUSE_MS;
    const differs = Object.keys(next).some((name) => next[name] !== query[name]);
    lastTyped = typed ? { control, time: Date.now() } : null;
    // An empty list is no step of its own, so Back does not stop at one.
    address.write(next, differs && !goesOn && !(query.listed && next.listed && isEmpty(query)));
    show(next, false);
  };
  debounce = setTimeout(pendingChange, typed ? delay : 0);
}

function followAddress() {
  const next = address.read();
  lastTyped = null;
  form.write(next);
  show(next, true);
}

function loadMoreOnScroll() {
  new IntersectionObserver(async (seen, observer) => {
    if (!seen.at(-1).isIntersecting) return;
    const shown = () => document.querySelectorAll('.match').length;
    const before = shown();
    await search.loadMore();
    if (shown() === before) return;
    // The observer fires only on a change, so restart it in case the button is still in view.
    observer.disconnect();
    observer.observe(byId('more'));
  }, { rootMargin: '400px' }).observe(byId('more'));
}

address.listen(followAddress);
form.listen(followForm);
viewer.listen(search.loadMore);
keys.listen(search.loadMore);
exportMenu.listen(currentQuery);
for (const part of [columns, entries, marksMenu, menus, paste, review, unread]) part.listen();
byId('more').onclick = search.loadMore;
byId('outdated').onclick = retry;
for (const name of ['order', 'hide']) byId(name).oninput = ({ target }) => narrow({ [name]: target.value });
loadMoreOnScroll();
window.addEventListener('focus', async () => byId('index-status').textContent && await status.refresh() && retry());

followAddress();
tabs.remember();
form.field().focus();
