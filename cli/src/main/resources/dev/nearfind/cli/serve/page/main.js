// The entry point: connects the form, the address and the search.

import * as address from './address.js';
import * as columns from './columns.js';
import { byId, plain } from './dom.js';
import * as download from './download.js';
import * as entries from './entries.js';
import * as form from './form.js';
import * as keys from './keys.js';
import { DEFAULTS } from './query.js';
import * as search from './search.js';
import * as status from './status.js';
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
let lastTyped = null;
let ready = status.refresh();

function show(next, reusesCounts) {
  clearTimeout(debounce);
  query = next;
  const subject = query.listed ? query.file : query.q;
  document.title = subject ? `${plain(subject)} – nearfind` : 'nearfind';
  byId('order').value = query.order;
  search.run(query, { ready, reusesCounts, onNarrow: narrow, onRetry: retry });
}

function narrow(change) {
  lastTyped = null;
  // The new results are read from their start, and the side panel stays where it is.
  scrollBy(0, Math.min(0, byId('found').getBoundingClientRect().top - byId('counts').getBoundingClientRect().top));
  address.write({ ...query, ...change }, true);
  show({ ...query, ...change }, true);
}

function retry() {
  ready = status.refresh();
  show(query, false);
}

function followForm(control) {
  search.cancel();
  clearTimeout(debounce);
  const typed = control?.matches('textarea, input:not([type="checkbox"], [type="radio"])');
  const delay = query.listed ? LIST_DEBOUNCE_MS : DEBOUNCE_MS;
  debounce = setTimeout(() => {
    const next = { ...DEFAULTS, ...form.read(), order: query.order };
    const goesOn = typed && control === lastTyped?.control && Date.now() - lastTyped.time < TYPING_PAUSE_MS;
    const differs = Object.keys(next).some((name) => next[name] !== query[name]);
    lastTyped = typed ? { control, time: Date.now() } : null;
    address.write(next, differs && !goesOn);
    show(next, false);
  }, typed ? delay : 0);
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
for (const part of [columns, download, entries, keys, unread]) part.listen();
byId('more').onclick = search.loadMore;
byId('order').oninput = ({ target }) => narrow({ order: target.value });
loadMoreOnScroll();
window.addEventListener('focus', async () => byId('index-status').textContent && await status.refresh() && retry());

followAddress();
form.field().focus();
