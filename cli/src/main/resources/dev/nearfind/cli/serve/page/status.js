// Shows what the index holds, and the progress while the server is still indexing.

import * as api from './api.js';
import { byId, fill, plain } from './dom.js';
import * as notices from './notices.js';
import * as unread from './unread.js';
import { counted, size } from './words.js';

const POLL_MS = 500;

let refreshing = null;

/** Resolves once the server can be searched, or has failed, to whether that took waiting. Calls share their requests. */
export function refresh() {
  refreshing ??= poll().finally(() => { refreshing = null; });
  return refreshing;
}

/** A failure is ignored here, because the next search shows the same error with advice. */
async function poll() {
  let status = await api.status().catch(() => null);
  const waited = Boolean(status?.indexing);
  while (status?.indexing) {
    notices.indexing(status.indexing);
    await new Promise((resolve) => { setTimeout(resolve, POLL_MS); });
    status = await api.status().catch(() => null);
  }
  const served = status?.corpus ?? status?.roots ?? [];
  // The index counts all its documents, and may hold more than the corpus that is served.
  const servesAll = status?.roots.every((root) => served.includes(root));
  const facts = status ? [
    served.length === 1 && served[0].slice(served[0].lastIndexOf('/') + 1),
    servesAll && counted(status.documents, 'document'),
    servesAll && size(status.textBytes),
    status.watchProblem ? 'not up to date' : status.watching && 'watching for changes',
  ] : [];
  fill(byId('index-status'), facts.filter(Boolean).join(' · ')).title = plain(status?.watchProblem ?? served.join('\n'));
  if (status) unread.refresh().catch(() => {});
  return waited;
}
