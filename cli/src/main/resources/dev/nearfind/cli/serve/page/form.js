// Reads and writes the controls of the search form.

import * as baseline from './baseline.js';
import { byId, expand, say } from './dom.js';
import * as listInput from './list-input.js';
import { OPTIONS, takes } from './query.js';
import * as score from './score.js';
import * as tabs from './tabs.js';

/** The errors that are allowed after a change of unit. */
const USUAL_ERRORS = { '': '1', '%': '15' };

const PLACEHOLDERS = { text: 'A name, a word or a phrase', names: 'A person or an organisation', regex: 'An expression, such as GB\\d\\d [A-Z]{4}' };

const LOOSE = ['loose', 'anyOrder'];
const INCLUDED_IN_LOOSE = ['ignoreCase', 'ignoreAccents', 'acrossLines'];
const DNA = ['bothStrands', 'iupac'];

/** The user's own choices for the switches that loose matching turns on, while it does. */
const overridden = new Map();

const valueOf = (name) => overridden.get(name) ?? byId(name)[typeof OPTIONS[name] === 'boolean' ? 'checked' : 'value'];

/** Returns the control that holds what is searched for. */
export const field = () => (byId('listed').checked ? listInput.field() : byId('pattern'));

export function read() {
  const options = Object.fromEntries(Object.keys(OPTIONS).map((name) => [name, valueOf(name)]));
  const source = options.listed ? listInput.read() : { q: byId('pattern').value };
  return { ...source, k: (byId('k').value.trim() || '0') + byId('unit').value, ...options, ...score.read(), ...baseline.read() };
}

export function write(query) {
  overridden.clear();
  for (const [name, usual] of Object.entries(OPTIONS)) byId(name)[typeof usual === 'boolean' ? 'checked' : 'value'] = query[name];
  byId('single').checked = !query.listed;
  byId('unit').value = '';
  byId('k').value = query.k;
  if (query.listed) listInput.write(query);
  else byId('pattern').value = query.q;
  score.write(query);
  baseline.write(query);
  tabs.restoreOther();
  refresh();
}

/** Turns on the switches that this one needs, and turns off those that it rules out. */
function reconcile({ id, name, checked, value }) {
  if (name === 'mode' && byId('pattern').hidden !== byId('listed').checked) tabs.restoreKind();
  // An expression is meant exactly, unless the user then allows errors.
  if (id === 'kind' && value === 'regex') [byId('k').value, byId('unit').value] = ['0', ''];
  const turnOff = (ids) => ids.forEach((other) => { byId(other).checked = false; });
  if (LOOSE.includes(id) && checked) turnOff(DNA);
  if ((DNA.includes(id) && checked) || (id === 'loose' && !checked)) turnOff(LOOSE);
}

function refresh() {
  if (byId('k').value.includes('%')) {
    byId('k').value = byId('k').value.replace(/\s*%/, '');
    byId('unit').value = '%';
  }
  byId('loose').checked ||= byId('anyOrder').checked;
  const kind = byId('kind').value;
  const loose = byId('loose').checked && takes(kind, 'loose');
  for (const name of INCLUDED_IN_LOOSE) {
    const own = valueOf(name);
    Object.assign(byId(name), { checked: loose || own, disabled: loose });
    if (loose) overridden.set(name, own);
    else overridden.delete(name);
  }
  byId('pattern').hidden = byId('listed').checked;
  byId('list-box').hidden = !byId('listed').checked;
  byId('pattern').placeholder = PLACEHOLDERS[kind];
  byId('errors-allowed').hidden = kind === 'names';
  byId('least-score').hidden = kind !== 'names';
  byId('dna').hidden = kind !== 'text';
  for (const name of Object.keys(OPTIONS)) byId(name).closest('label').hidden = !takes(kind, name);
  const inUse = [...byId('options').querySelectorAll('label:not([hidden]) [id]:enabled')].filter(({ id }) => valueOf(id) !== OPTIONS[id]);
  if (baseline.read().baselineFile) inUse.push(byId('baseline-chip'));
  say(byId('options-in-use'), inUse.length && `${inUse.length} on`);
}

const changed = (control) => control.dispatchEvent(new Event('input', { bubbles: true }));

export function stepErrors(by) {
  const now = parseInt(byId('k').value, 10) || 0;
  byId('k').value = Math.max(0, byId('unit').value ? Math.min(95, now + 5 * by) : now + by);
  changed(byId('k'));
}

/** Sets a switch, a field or a menu as if the user had. */
export function set(name, value) {
  byId(name)[typeof value === 'boolean' ? 'checked' : 'value'] = value;
  changed(byId(name));
}

/** Calls onChange with the control that changed the query, or with nothing if the user pressed Enter. */
export function listen(onChange) {
  const form = byId('query');
  form.addEventListener('input', ({ target }) => {
    if (target.type === 'file') return;
    if (target.id === 'unit') byId('k').value = USUAL_ERRORS[target.value];
    reconcile(target);
    refresh();
    tabs.remember();
    onChange(target);
  });
  form.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && event.target.matches('input') && !event.isComposing) onChange();
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  byId('show-options').onclick = () => expand(byId('show-options'));
  byId('fewer').onclick = () => stepErrors(-1);
  byId('more-errors').onclick = () => stepErrors(1);
  byId('k').onkeydown = (event) => {
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    stepErrors(by);
  };
  listInput.listen(() => set('listed', true));
  baseline.listen();
  score.listen();
}
