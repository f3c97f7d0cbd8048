// Shows the number of matches: in total, for each entry and for each spelling.

import { countRow, showRows } from './count-rows.js';
import { button, byId, element, fill } from './dom.js';
import * as entries from './entries.js';
import { differences, oneLine } from './highlight.js';
import { counted, entryName, errorsOf, number } from './words.js';

const isPartial = (tally) => tally.outcome === 'timedOut';

export function summarize(headline, rest = '') {
  fill(byId('summary'), element('strong', {}, headline), rest);
}

export function markStale() {
  byId('counts').classList.add('stale');
  byId('left-out').hidden = true;
}

export function clear() {
  entries.hide();
  byId('spellings').hidden = true;
}

/** Shows the chosen entry and spelling, each as a button that removes the choice. */
export function showNarrowing(query, entry, onNarrow) {
  const chip = (name, ...label) => query[name] && Object.assign(
    button('', () => onNarrow({ [name]: '' }), ...label, element('span', { ariaHidden: true }, ' ×')),
    { title: 'Show all again' });
  fill(byId('narrowed'),
    chip('onlyId', 'Only ', ...entry ?? ['one entry']),
    chip('onlySpelling', 'Spelled “', element('bdi', {}, ...oneLine([query.onlySpelling])), '”'));
}

/**
 * Shows the tally of the whole query, and the spellings in `ofEntry`: the tally of the chosen entry,
 * or else the whole one again.
 */
export function show(query, list, whole, ofEntry, onNarrow) {
  const groups = list && (whole.groups ??= entries.groupsOf(whole));
  if (list) entries.show(groups, { query, list, partial: isPartial(whole), onNarrow });
  else entries.hide();
  const entry = groups?.byId.get(query.onlyId);
  showNarrowing(query, entry && entryName(list.showsIds && entry.id, entry.names[0]), onNarrow);
  showSpellings(query, list && !query.onlyId && !query.onlySpelling ? null : ofEntry, onNarrow);
  byId('counts').classList.remove('stale');
  if (document.activeElement.matches('.count')) document.activeElement.scrollIntoView({ block: 'nearest' });

  const narrowed = query.onlySpelling ? ofEntry.spellings.find(({ text }) => text === query.onlySpelling) : query.onlyId && ofEntry;
  const least = isPartial(whole) || isPartial(ofEntry) ? 'At least ' : '';
  const all = counted(whole.count, 'match', 'matches');
  const where = ` in ${counted(whole.documents, 'document')}`;
  const known = whole.droppedByBaseline ? ` · ${number(whole.droppedByBaseline)} seen before` : '';
  if (narrowed) summarize(`${least}${number(narrowed.count)} of ${all}`);
  else if (query.onlySpelling) summarize(`Some of ${least.toLowerCase()}${all}`);
  else if (!list) summarize(least + all, where + known);
  else summarize(`${least}${number(groups.found.length)} of ${counted(groups.total, 'entry', 'entries')} found`, (whole.count ? ` · ${all}${where}` : '') + known);
}

/** The spellings of a whole list are too mixed to help, so a list has them only for one entry. */
function showSpellings(query, tally, onNarrow) {
  byId('spellings').hidden = !tally?.spellings.length;
  if (!tally) return;
  const partial = isPartial(tally);
  const rowOf = (spelling) => countRow({
    ...spelling,
    key: spelling.text,
    label: [element('bdi', { className: 'spelling' }, ...oneLine(differences(spelling)))],
    title: query.kind === 'names' ? spelling.text : `${spelling.text} (${errorsOf(spelling.errors)})`,
    partial,
    onclick: () => onNarrow({ onlySpelling: spelling.chosen ? '' : spelling.text }),
  });
  showRows(byId('spelling-rows'), `${query.onlyId}\n${tally.count}\n${tally.spellings[0]?.text}`,
    tally.spellings.map((spelling) => ({ ...spelling, chosen: spelling.text === query.onlySpelling })), rowOf,
    partial && 'Counting stopped at the time limit, so there may be more.',
    tally.unlisted && `Spellings not listed: ${counted(tally.unlisted, 'more match', 'more matches')}.`);
}
