// The entry point: connects the form, the URL and the search.

import * as api from './api.js';
import { byId } from './dom.js';
import { download } from './download.js';
import * as form from './form.js';
import * as keys from './keys.js';
import { fromAddress, requestOf, toAddress } from './query.js';
import * as search from './search.js';
import * as viewer from './viewer.js';
import { counted, size } from './words.js';

/** The debounce delay: long enough to merge quick keystrokes, and too short to notice. */
const DEBOUNCE_MS = 70;

let query;
let typing;

function show(next) {
  clearTimeout(typing);
  query = next;
  document.title = query.q && !query.listed ? `${query.q} – nearfind` : 'nearfind';
  search.run(query, narrow);
}

function narrow(change) {
  toAddress({ ...query, ...change }, true);
  show({ ...query, ...change });
}

function followForm(atOnce) {
  search.cancel();
  clearTimeout(typing);
  typing = setTimeout(() => {
    toAddress(form.read(), false);
    show(form.read());
  }, atOnce ? 0 : DEBOUNCE_MS);
}

function followAddress() {
  form.write(fromAddress());
  show(fromAddress());
}

async function showStatus() {
  // A failure is ignored here, because the next search shows the same error with advice.
  const status = await api.status().catch(() => null);
  const watch = status?.watchProblem ? 'not up to date' : status?.watching && 'watching for changes';
  const facts = status ? [counted(status.documents, 'document'), size(status.textBytes), watch] : [];
  byId('index-status').textContent = facts.filter(Boolean).join(' · ');
  byId('index-status').title = status?.watchProblem ?? status?.roots.join('\n') ?? '';
}

form.listen(followForm);
viewer.listen(search.loadMore);
keys.listen();
byId('more').onclick = search.loadMore;
byId('export').onclick = () => download(requestOf(query));
new IntersectionObserver(async (entries, observer) => {
  if (!entries.at(-1).isIntersecting) return;
  const shown = () => document.querySelectorAll('.match').length;
  const before = shown();
  await search.loadMore();
  if (shown() === before) return;
  // The observer fires only on a change, so restart it in case the button is still in view.
  observer.disconnect();
  observer.observe(byId('more'));
}, { rootMargin: '400px' }).observe(byId('more'));
window.addEventListener('popstate', followAddress);
window.addEventListener('focus', () => byId('index-status').textContent && showStatus());

followAddress();
form.field().focus();
showStatus();
