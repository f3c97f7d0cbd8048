// Lists the entries of a list that were found, not found and left out.

import { countRow, showRows } from './count-rows.js';
import { button, byId, element, fill, say } from './dom.js';
import * as form from './form.js';
import { counted, entryName, number } from './words.js';

/** A shorter list needs no filter. */
const MIN_FILTERED_ENTRIES = 12;

const REASONS = {
  patternTooShort: 'too short for the errors allowed',
  emptyPattern: 'no letter or digit',
  notNucleotides: 'not a DNA sequence',
};

const EMPTY = { found: 'No entry was found.', absent: 'Every entry that was searched for was found.' };

let state = null;

const tab = (name) => byId('entries').querySelector(`[value="${name}"]`);
const activeTab = () => byId('entries').querySelector(':checked').value;
const simplified = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Sorts the rows of a tally into groups. An entry is all the patterns that share an id. */
export function groupsOf(tally) {
  const entries = new Map();
  for (const { id, pattern, count } of tally.patterns) {
    if (!entries.has(id)) entries.set(id, { id, names: [], count: 0 });
    entries.get(id).names.push(pattern);
    entries.get(id).count += count;
  }
  const all = [...entries.values()];
  return {
    byId: entries,
    total: new Set([...entries.keys(), ...tally.leftOut.map(({ id }) => id)]).size,
    found: all.filter(({ count }) => count).sort((a, b) => b.count - a.count),
    absent: all.filter(({ count }) => !count),
    leftOut: [...Map.groupBy(tally.leftOut, ({ id }) => id)].map(([id, refused]) => ({
      id,
      names: refused.map(({ pattern }) => pattern),
      why: [...new Set(refused.map(({ reason, message }) => REASONS[reason] ?? message))].join('; '),
      inPart: entries.has(id),
    })),
  };
}

export function hide() {
  byId('entries').hidden = byId('left-out').hidden = true;
}

/** With `partial`, counting was cut short, so an entry with no match may yet have one. */
export function show(groups, { query, list, partial, onNarrow }) {
  const isNew = groups !== state?.groups;
  if (list.table !== state?.table) byId('entry-filter').value = '';
  state = { groups, table: list.table, onlyId: query.onlyId, showsIds: list.showsIds, partial, onNarrow };
  for (const name of ['found', 'absent', 'leftOut']) fill(tab(name).parentNode.querySelector('b'), number(groups[name].length));
  fill(byId('absent-name'), (partial && 'None yet') || (query.baselineFile || query.hide ? 'Nothing new' : 'Not found'));
  tab('leftOut').parentNode.hidden = !groups.leftOut.length;
  if (isNew) tab(groups.found.length ? 'found' : 'absent').checked = true;
  byId('entry-filter').hidden = groups.total < MIN_FILTERED_ENTRIES;
  if (byId('entry-filter').hidden) byId('entry-filter').value = '';
  const reasons = new Set(groups.leftOut.map(({ why }) => why));
  const why = reasons.size === 1 && Object.values(REASONS).find((reason) => reasons.has(reason));
  const inPart = groups.leftOut.filter((entry) => entry.inPart).length;
  say(byId('left-out'), groups.leftOut.length
    && `${counted(groups.leftOut.length, 'entry', 'entries')} left out${inPart ? ` (${number(inPart)} only in part)` : ''}${why ? `: ${why}` : ''}`);
  byId('entries').hidden = false;
  showTab();
}

function showTab() {
  const name = activeTab();
  const filter = simplified(byId('entry-filter').value.trim());
  const entries = state.groups[name]
    .filter(({ id, names }) => !filter || simplified([state.showsIds ? id : '', ...names].join('\n')).includes(filter))
    .map((entry) => ({ ...entry, chosen: name === 'found' && entry.id === state.onlyId }));
  const tooShort = name === 'leftOut' && entries.some(({ why }) => why === REASONS.patternTooShort) && !byId('unit').value;
  showRows(byId('entry-rows'), filter ? {} : state.groups[name], entries, name === 'found' ? foundRow : otherRow,
    !entries.length && (filter ? 'None of these fits the filter.' : EMPTY[name]),
    state.partial && 'Counting stopped at the time limit, so more entries may have matches.',
    tooShort && button('link', () => form.set('unit', '%'), 'Allow errors by length, to search for these too'));
}

function labelOf({ id, names: [name, ...aliases], why, inPart }) {
  const detail = [aliases.length && `also ${aliases.join('; ')}`, why, inPart && 'its other names were searched for'].filter(Boolean).join(' · ');
  return [...entryName(state.showsIds && id, name), detail && element('small', {}, detail)];
}

function foundRow(entry) {
  const { id, names, count, chosen } = entry;
  const onclick = () => state.onNarrow({ onlySpelling: '', onlyId: chosen ? '' : id });
  return countRow({ key: id, label: labelOf(entry), title: names.join('\n'), count, partial: state.partial, chosen, onclick });
}

const otherRow = (entry) => element('div', { className: 'count', tabIndex: -1 }, element('span', { className: 'label' }, ...labelOf(entry)));

export function listen() {
  byId('entries').addEventListener('input', showTab);
  byId('left-out').onclick = () => {
    byId('entry-filter').value = '';
    tab('leftOut').checked = true;
    showTab();
    tab('leftOut').focus();
  };
}
