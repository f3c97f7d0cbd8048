// Decides whether pasted text is one name or a list, and offers the other reading when that is in doubt.

import { button, byId, fill } from './dom.js';
import * as form from './form.js';
import * as listInput from './list-input.js';

/** Two lines that are pasted into *Find one* are taken for a name that wraps. Up to this many may be one. */
const MAX_WRAPPED_LINES = 4;

function offer(text, label, action) {
  fill(byId('paste-offer'), `${text} `, button('link', action, label)).hidden = false;
}

/** A hyphen at the end of a line divides a word if a small letter follows, and else is part of the name. */
const joined = (lines) => lines.join('\n').replace(/[-\u00AD]\n(?=\p{Ll})/gu, '').replace(/-\n/g, '-').replace(/\n/g, ' ');

function findOne(text) {
  form.set('single', true);
  byId('pattern').focus();
  byId('pattern').setRangeText(text, byId('pattern').selectionStart, byId('pattern').selectionEnd, 'end');
  form.set('pattern', byId('pattern').value);
}

function intoPattern(text) {
  const lines = text.trim().split(/\s*\n\s*/);
  const mayWrap = lines.length <= MAX_WRAPPED_LINES && !text.trim().includes('\t');
  if (mayWrap && lines.length === 2) {
    findOne(joined(lines));
    offer('The two lines were joined into one name.', 'Screen them as a list', () => listInput.useText(text));
    return;
  }
  listInput.useText(text);
  if (mayWrap) offer(`The ${lines.length} lines were taken for a list.`, 'Join them into one name', () => findOne(joined(lines)));
}

/** Returns whether the paste has been dealt with. A short one into a longer list is left to the browser. */
function intoList(area, text, isList) {
  const [before, after] = [area.value.slice(0, area.selectionStart), area.value.slice(area.selectionEnd)];
  const replacesAll = !(before + after).trim();
  if (replacesAll && isList) listInput.useText(text);
  else if (listInput.isTooLongToEdit(before + text + after)) listInput.useText(before + text + after, listInput.read());
  else return false;
  return true;
}

export function listen() {
  byId('query').addEventListener('input', () => { byId('paste-offer').hidden = true; });
  window.addEventListener('popstate', () => { byId('paste-offer').hidden = true; });
  document.addEventListener('paste', (event) => {
    const { target } = event;
    const text = event.clipboardData.getData('text/plain');
    const isList = /[\n\t]/.test(text.trim());
    if (target === byId('list')) {
      if (intoList(target, text, isList)) event.preventDefault();
    } else if (target === byId('pattern') && text.trim().includes('\n')) {
      event.preventDefault();
      intoPattern(text);
    } else if (isList && !target.closest('input, dialog')) {
      event.preventDefault();
      listInput.useText(text);
    }
  });
}
