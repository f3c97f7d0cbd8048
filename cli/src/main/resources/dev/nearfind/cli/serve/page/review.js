// The controls with which a match is confirmed, dismissed or given a note.

import { button, element } from './dom.js';
import * as marks from './marks.js';

const VERDICTS = { confirmed: ['✓', 'Confirm', 'c'], dismissed: ['✕', 'Dismiss', 'd'] };

function show(node) {
  const { verdict, note } = marks.get(node.match.fingerprint);
  node.dataset.verdict = verdict;
  for (const control of node.querySelectorAll('.verdicts [aria-pressed]')) control.ariaPressed = control.value === verdict;
  const field = node.querySelector('.review-note');
  if (field === document.activeElement) return;
  field.value = note;
  field.hidden = !note;
}

/** The same verdict again takes it back. */
function toggle({ match }, verdict) {
  marks.set(match, { verdict: marks.get(match.fingerprint).verdict === verdict ? '' : verdict });
}

function editNote(node) {
  Object.assign(node.querySelector('.review-note'), { hidden: false }).focus();
}

function control(sign, name, key, onclick) {
  const node = button('', onclick, element('span', { ariaHidden: true }, sign), element('span', { className: 'name' }, name));
  return Object.assign(node, { title: `${name} (${key})`, ariaKeyShortcuts: key });
}

/** Adds the controls for a match to a node. `home` takes the focus when a note is finished. */
export function addControls(node, match, home) {
  node.match = match;
  node.classList.add('reviewed');
  const verdicts = Object.entries(VERDICTS).map(([value, label]) => Object.assign(
    control(...label, () => toggle(node, value)), { value, ariaPressed: false }));
  const note = element('input', {
    className: 'review-note',
    placeholder: 'A note on this match',
    ariaLabel: 'Note',
    dir: 'auto',
    oninput: () => marks.set(match, { note: note.value.trim() }),
    onblur: () => show(node),
    onkeydown: (event) => {
      if (!['Enter', 'Escape'].includes(event.key) || event.isComposing) return;
      event.preventDefault();
      event.stopPropagation();
      home.focus();
    },
  });
  node.append(element('span', { className: 'verdicts' }, ...verdicts, control('✎', 'Write a note', 'w', () => editNote(node))), note);
  show(node);
  return node;
}

/** Acts on a key for the match of a node. Returns whether the key is one for reviewing. */
export function press(node, key) {
  const verdict = Object.keys(VERDICTS).find((name) => VERDICTS[name][2] === key);
  if (verdict) toggle(node, verdict);
  else if (key === 'w') editNote(node);
  return Boolean(verdict) || key === 'w';
}

export function listen() {
  marks.onChange(() => document.querySelectorAll('.reviewed').forEach(show));
}
