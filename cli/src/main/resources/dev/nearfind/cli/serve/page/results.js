// The list of matches, grouped by document.

import { byId, element } from './dom.js';
import { marked } from './marks.js';
import { documentName, entryName, errorsOf, recordOf, strandOf } from './words.js';

/** The matches shown, in order, and their rows. */
export const matches = [];
export const rows = [];

/** The list that the matches are of, or null. */
let screened = null;

export function clear(list) {
  screened = list;
  matches.length = 0;
  rows.length = 0;
  byId('results').replaceChildren();
}

/** Adds a page. A click on a match calls onOpen with its index. */
export function append(page, onOpen) {
  for (const match of page) {
    if (match.doc !== matches.at(-1)?.doc) {
      byId('results').append(element('article', { className: 'document' }, element('h2', {}, documentName(match.doc))));
    }
    const index = matches.push(match) - 1;
    rows.push(rowOf(match, () => onOpen(index)));
    byId('results').lastChild.append(rows[index]);
  }
}

/** Names the entry that a match is of; nothing unless a list is being screened. */
export function entryOf({ id, pattern }) {
  return screened && element('span', { className: 'entry' }, ...entryName(screened.showsIds && id, pattern));
}

function rowOf(match, onclick) {
  const { before, after, cutBefore, cutAfter } = match.snippet;
  const place = [recordOf(match), strandOf(match)].filter(Boolean).join(' · ');
  // Where the snippet is cut, drop a partial word of up to 12 characters.
  const lead = cutBefore ? `…${before.replace(/^\S{0,12}\s+/u, '')}` : before.trimStart();
  const tail = cutAfter ? `${after.replace(/\s+\S{0,12}$/u, '')}…` : after;
  return element('button', { type: 'button', className: 'match', onclick },
    element('span', { className: 'line' }, element('span', { className: 'spoken' }, 'line '), String(match.line)),
    element('span', {},
      element('span', { className: 'about' }, entryOf(match), place && element('bdi', { className: 'record' }, place)),
      element('span', { className: 'snippet', dir: 'auto' }, lead, marked(match), tail)),
    element('span', { className: 'errors' }, errorsOf(match.errors)));
}
