// Shows the stored text of a document around a match.

import * as address from './address.js';
import * as api from './api.js';
import { byId, element, fill, say } from './dom.js';
import { linesOf } from './lines.js';
import { entryOf, matches, rows } from './results.js';
import { documentName, errorsOf, recordOf, sentence, strandOf } from './words.js';

/** How many characters are fetched on each side, and at each click for more. */
const REACH = 8_000;

const dialog = byId('viewer');
const body = byId('viewer-body');
let index = 0;
let excerpt = null;
let loading = new AbortController();

export async function open(at) {
  index = at;
  const match = matches[index];
  const place = [recordOf(match), `line ${match.line}, column ${match.column}`, strandOf(match), errorsOf(match.errors)];
  byId('viewer-name').replaceChildren(documentName(match.doc));
  const parts = [entryOf(match), ...place.map((text) => text && element('bdi', {}, text))].filter(Boolean);
  fill(byId('viewer-place'), ...parts.flatMap((part, at) => [at && ' · ', part]));
  byId('previous').disabled = index === 0;
  byId('next').disabled = index === matches.length - 1 && byId('more').hidden;
  byId('viewer-text').replaceChildren();
  byId('earlier').hidden = byId('later').hidden = true;
  if (!dialog.open) address.showDialog(dialog);
  if (document.activeElement.disabled || !dialog.contains(document.activeElement)) body.focus();
  if (await extend(match.start - REACH, match.end + REACH, (part) => part)) {
    body.querySelector('.current')?.scrollIntoView({ block: 'center' });
  }
}

function close() {
  dialog.close();
}

/** Fetches a range, joins it to what is shown, and returns whether that worked. */
async function extend(start, end, join) {
  loading.abort();
  loading = new AbortController();
  try {
    excerpt = join(await api.text(matches[index], Math.max(0, start), end, loading.signal));
    render();
    return true;
  } catch (error) {
    if (!api.isAbort(error)) say(byId('viewer-warning'), `${sentence(error.message)} Close this and search again.`);
    return false;
  }
}

function render() {
  const current = matches[index];
  const characters = Array.from(excerpt.text);
  const stillThere = matches.filter((match) => match.doc === current.doc
    && match.recordNumber === current.recordNumber
    && match.field === current.field
    && match.start >= excerpt.start
    && characters.slice(match.start - excerpt.start, match.end - excerpt.start).join('') === match.text);
  say(byId('viewer-warning'),
    stillThere.includes(current) ? '' : 'This document has changed since the search. Close this and search again.');
  byId('viewer-text').replaceChildren(linesOf(excerpt, stillThere, current));
  byId('earlier').hidden = excerpt.start === 0;
  byId('later').hidden = !excerpt.more;
}

const joined = (first, second) => ({ ...first, text: first.text + second.text, end: second.end, more: second.more });

/** Wires the viewer. loadMore fetches the next page of matches, if there is one. */
export function listen(loadMore) {
  const step = async (by) => {
    if (index + by === matches.length) await loadMore();
    if (dialog.open && matches[index + by]) await open(index + by);
  };
  byId('previous').onclick = () => step(-1);
  byId('next').onclick = () => step(1);
  byId('close').onclick = close;
  byId('later').onclick = () => extend(excerpt.end, excerpt.end + REACH, (part) => joined(excerpt, part));
  byId('earlier').onclick = async () => {
    const fromBottom = body.scrollHeight - body.scrollTop;
    await extend(excerpt.start - REACH, excerpt.start, (part) => joined(part, excerpt));
    body.scrollTop = body.scrollHeight - fromBottom;
  };
  dialog.onkeydown = (event) => {
    const by = { n: 1, p: -1 }[event.key];
    if (by && !event.ctrlKey && !event.metaKey && !event.altKey) step(by);
  };
  dialog.onmousedown = ({ target }) => {
    if (target === dialog) close();
  };
  dialog.onclose = () => {
    if (dialog.open) return;
    loading.abort();
    // The browser has already put the focus back on the match that was opened first.
    if (document.activeElement.matches('.match, body')) rows[index]?.focus();
  };
}
