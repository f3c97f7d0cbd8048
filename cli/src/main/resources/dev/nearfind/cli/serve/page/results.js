// The list of matches, grouped by document.

import { byId, element } from './dom.js';
import { marked } from './marks.js';
import { documentName, errorsOf, recordOf } from './words.js';

/** The matches shown, in order, and their rows. */
export const matches = [];
export const rows = [];

export function clear() {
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

function rowOf(match, onclick) {
  const { before, after, cutBefore, cutAfter } = match.snippet;
  const record = recordOf(match);
  // Where the snippet is cut, drop a partial word of up to 12 characters.
  const lead = cutBefore ? `…${before.replace(/^\S{0,12}\s+/u, '')}` : before.trimStart();
  const tail = cutAfter ? `${after.replace(/\s+\S{0,12}$/u, '')}…` : after;
  return element('button', { type: 'button', className: 'match', onclick },
    element('span', { className: 'line' }, String(match.line)),
    element('span', {},
      record && element('bdi', { className: 'record' }, record),
      element('span', { className: 'snippet', dir: 'auto' }, lead, marked(match), tail)),
    element('span', { className: 'errors' }, errorsOf(match.errors)));
}
