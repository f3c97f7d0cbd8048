// Shows what the index holds, and the progress while the server is still indexing.

import * as api from './api.js';
import { byId, fill, plain } from './dom.js';
import * as notices from './notices.js';
import * as score from './score.js';
import * as unread from './unread.js';
import { counted, size } from './words.js';

const POLL_MS = 500;

/** How often a server that watches its files is asked whether they have changed. */
const WATCH_POLL_MS = 2_000;

let refreshing = null;
let watchTimer;

/** The commits of the index that the header and the results are of. */
let headerCommit = null;
let resultsCommit = null;

function offerNewSearch() {
  byId('outdated').hidden = !resultsCommit || !headerCommit || resultsCommit === headerCommit;
}

/** Takes the commit of the results that are now shown, or null, and brings the header up to it. */
export async function follow(commit) {
  resultsCommit = null;
  offerNewSearch();
  await refreshing;
  resultsCommit = commit;
  if (commit && commit !== headerCommit) await refresh();
}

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
  if (status && status.commit !== headerCommit) unread.refresh().catch(() => {});
  if (status) score.setDefault(status.defaultMinScore);
  headerCommit = status?.commit;
  offerNewSearch();
  clearTimeout(watchTimer);
  // A hidden tab runs no animation frames, and so stops asking.
  if (status?.watching) watchTimer = setTimeout(() => requestAnimationFrame(refresh), WATCH_POLL_MS);
  return waited;
}
