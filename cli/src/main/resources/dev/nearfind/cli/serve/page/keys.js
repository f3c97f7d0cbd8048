// Moves between the query, the matches and the rows of counts by keyboard.

import { byId } from './dom.js';
import { field } from './form.js';
import { rows } from './results.js';

function targetOf({ key, target }) {
  const typing = target.matches('textarea, select, input:not([type="checkbox"], [type="radio"])');
  if (key === 'Escape' && byId('export').open) return null;
  if ((key === '/' || key === 'Escape') && !typing) return field();
  if (byId('found').hidden) return null;
  if (target.closest('.rows')) {
    const row = target.closest('li');
    return { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling }[key]?.firstChild;
  }
  const at = rows.indexOf(target);
  const leavesField = target === field() && !target.value.includes('\n', target.selectionEnd);
  if (key === 'ArrowDown' && (at >= 0 || leavesField)) return rows[at + 1];
  if (key === 'ArrowUp' && at >= 0) return rows[at - 1] ?? field();
  return null;
}

export function listen() {
  document.addEventListener('keydown', (event) => {
    const modified = event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
    const next = modified || document.querySelector('dialog[open]') ? null : targetOf(event);
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (event.key === '/') next.select?.();
  });
}
