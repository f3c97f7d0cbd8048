// The list of matches, grouped by document.

import { byId, element } from './dom.js';
import { marked } from './highlight.js';
import { keyOf } from './lines.js';
import * as review from './review.js';
import { documentName, entryName, qualityOf, recordOf, strandOf } from './words.js';

/** The matches shown, in order, and the button of each. */
export const matches = [];
export const rows = [];

/** The request for all matches of the query whose results these are. */
export let request = null;

/** The list that the matches are of, or null. */
let screened = null;

export function clear(list, wholeRequest) {
  screened = list;
  request = wholeRequest;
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
    byId('results').lastChild.append(review.addControls(element('div', { className: 'row' }, rows[index]), match, rows[index]));
  }
}

/** Returns the place in the results of a match from another answer, or -1. */
export const indexOf = (match) => matches.findIndex((other) => keyOf(other) === keyOf(match)
  && ['doc', 'recordNumber', 'field'].every((name) => other[name] === match[name]));

export function focus(index) {
  rows[index]?.focus({ preventScroll: true });
  rows[index]?.scrollIntoView({ block: 'nearest' });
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
    element('span', { className: match.score ? 'errors score' : 'errors' }, qualityOf(match)));
}
