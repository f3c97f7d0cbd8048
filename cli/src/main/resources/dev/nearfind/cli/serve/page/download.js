// The export menu, which saves matches or a tally as a CSV file.

import * as api from './api.js';
import { button, byId, element, fill, say } from './dom.js';
import { narrowingOf } from './query.js';

/** The characters of text that an export has on each side of a match. */
const AROUND = 80;

const menu = byId('export');
const label = menu.querySelector('summary');

/** Offers the exports of a query, given the request for all its matches. */
export function offer(query, request) {
  const matches = { ...request, around: AROUND };
  const choice = (id, title, detail, route, fields, name) => Object.assign(
    button('', () => save(route, fields, `nearfind-${name}.csv`), title, element('small', {}, detail)), { id });
  const columns = query.listed ? 'with ids and the text around each' : 'with the text around each';
  const chosen = query.onlySpelling ? 'spelling' : query.onlyId && 'entry';
  const chosenName = [chosen, query.onlyId.replace(/[^\p{L}\p{N}]+/gu, '_').slice(0, 40)].filter(Boolean).join('-');
  fill(byId('export-choices'),
    choice('export-all', 'All matches', `CSV, ${columns}`, 'export', matches, 'matches'),
    (chosen || query.listed) && Object.assign(
      choice('export-chosen', `The matches of ${chosen ? `this ${chosen}` : 'one entry'}`,
        chosen ? `CSV, ${columns}` : 'Choose an entry first', 'export', { ...matches, ...narrowingOf(query) }, chosenName),
      { disabled: !chosen }),
    query.listed && choice('export-tally', 'The tally', 'CSV, with a count for every name, found or not', 'tally', request, 'tally'));
}

async function save(route, request, download) {
  menu.open = false;
  label.focus();
  fill(label, 'Exporting…');
  try {
    const href = URL.createObjectURL(await api.csv(route, request));
    element('a', { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    say(byId('warning'), `The export failed: ${error.message}. Allow fewer errors, or search fewer documents.`);
  } finally {
    fill(label, 'Export');
  }
}

export function listen() {
  document.addEventListener('click', ({ target }) => { menu.open &&= menu.contains(target); });
  document.addEventListener('focusin', ({ target }) => { menu.open &&= menu.contains(target); });
  window.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape' || !menu.open) return;
    menu.open = false;
    label.focus();
  });
}
