// Keeps the query in the address and in the browser's history, and lets Back close a dialog.

import { DEFAULTS, kindInLink } from './query.js';

/** Browsers refuse URLs that are much longer than this. */
const MAX_URL_LENGTH = 500_000;

/** Tells one query's entries in the history from another's. */
let currentKey = null;

/** The history's state has the whole query, however long. A link has only what its fragment holds. */
export function read() {
  currentKey = history.state?.key;
  if (history.state?.query) return { ...DEFAULTS, ...history.state.query };
  const parameters = new URLSearchParams(location.hash.slice(1));
  const query = { ...DEFAULTS, kind: kindInLink(parameters) };
  for (const [name, value] of parameters) {
    if (Object.hasOwn(DEFAULTS, name)) query[name] = typeof DEFAULTS[name] === 'boolean' ? value === 'true' : value;
  }
  if (!['names', 'regex'].includes(query.kind)) query.kind = 'text';
  write(query, false);
  return query;
}

/** The query is in the fragment, which can be long and is sent to no server. */
function fragmentOf(query) {
  const changed = Object.keys(DEFAULTS).filter((name) => query[name] !== DEFAULTS[name] || (name === 'kind' && query.listed));
  const fragment = new URLSearchParams(changed.map((name) => [name, query[name]])).toString();
  return fragment.length > MAX_URL_LENGTH && query.q ? fragmentOf({ ...query, q: '' }) : fragment;
}

/** With addToHistory, the Back button returns to the previous query. */
export function write(query, addToHistory) {
  const fragment = fragmentOf(query);
  currentKey = Math.random();
  history[addToHistory ? 'pushState' : 'replaceState'](
    { key: currentKey, query }, '', fragment ? `#${fragment}` : location.pathname);
}

/** Opens a dialog with an entry of its own in the history, which closing it in any way takes back. */
export function showDialog(dialog) {
  history.pushState({ ...history.state, dialog: dialog.id }, '');
  dialog.addEventListener('close', () => !dialog.open && history.state?.dialog === dialog.id && history.back(), { once: true });
  dialog.showModal();
}

/** Calls onQuery when the user goes back or forward to another query. */
export function listen(onQuery) {
  const forgetDialog = () => history.state?.dialog && history.replaceState({ ...history.state, dialog: null }, '');
  forgetDialog();
  // Closing a dialog goes back, and the browser would then scroll away from the match that has the focus.
  history.scrollRestoration = 'manual';
  window.addEventListener('popstate', () => {
    forgetDialog();
    for (const dialog of document.querySelectorAll('dialog[open]:not(#sign-in)')) dialog.close();
    if (!history.state || history.state.key !== currentKey) onQuery();
  });
}
