// Moves between the query, the matches and the rows of counts by keyboard, and keeps the focus from getting lost.

import { byId } from './dom.js';
import { field } from './form.js';
import { isAnyOpen } from './menus.js';
import * as results from './results.js';
import * as review from './review.js';

/** The row that Down asked for before it was there, or null. */
let awaitedRow = null;

/** Whether the focus was last seen among the matches. An element that is removed gives it up with no event. */
let wasInResults = false;

const isTyping = (target) => target.matches('textarea, select, input:not([type="checkbox"], [type="radio"], [type="range"])');

const isModified = (event) => event.ctrlKey || event.metaKey || event.altKey || event.isComposing;

/** Returns the letter that was pressed as a command, or null if it was typed into a field or is part of a chord. */
export function shortcutOf(event) {
  if (isModified(event) || isTyping(event.target)) return null;
  // A keyboard for another script has no c or d, so there the place of the key counts.
  return (/^[^\p{sc=Latin}\P{L}]$/u.test(event.key) ? event.code.replace('Key', '') : event.key).toLowerCase();
}

/** Gives the focus to the row that was waiting for it, or that has replaced the one that had it. Called when results arrive. */
export function settleFocus() {
  const shown = byId('found').hidden ? 0 : results.rows.length;
  const lost = wasInResults && (document.activeElement === document.body || !document.activeElement.checkVisibility());
  if (shown && (lost || awaitedRow !== null)) results.focus(lost ? 0 : Math.min(awaitedRow, shown - 1));
  else if (lost) field().focus();
  awaitedRow = null;
}

/** Returns the match after the one at an index. If it has not arrived yet, it gets the focus when it does. */
function rowAfter(at, loadMore) {
  const row = byId('found').hidden ? null : results.rows[at + 1];
  if (!row) awaitedRow = at + 1;
  if (!row && at >= 0) loadMore();
  return row;
}

function targetOf({ key, target }, loadMore) {
  if (key === 'Escape' && isAnyOpen()) return null;
  if ((key === '/' || key === 'Escape') && !isTyping(target)) return field();
  if (target.closest('.rows')) {
    const row = target.closest('li');
    return { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling }[key]?.firstChild;
  }
  const at = results.rows.indexOf(target.closest('.row')?.firstChild);
  const leavesField = target === field() && !target.value.includes('\n', target.selectionEnd);
  if (key === 'ArrowDown' && (at >= 0 || leavesField)) return rowAfter(at, loadMore);
  if (key === 'ArrowUp' && at >= 0) return results.rows[at - 1] ?? field();
  return null;
}

/** loadMore fetches the next page of matches, if there is one. */
export function listen(loadMore) {
  document.addEventListener('focusin', ({ target }) => { wasInResults = byId('results').contains(target); });
  for (const type of ['pointerdown', 'paste']) document.addEventListener(type, () => { awaitedRow = null; });
  document.addEventListener('keydown', (event) => {
    awaitedRow = null;
    if (isModified(event) || document.querySelector('dialog[open]')) return;
    const row = event.target.closest('.row');
    const next = targetOf(event, loadMore);
    if (next || (row && review.press(row, shortcutOf(event)))) event.preventDefault();
    next?.focus();
    if (event.key === '/') next?.select?.();
  });
}
