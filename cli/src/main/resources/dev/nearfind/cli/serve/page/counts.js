// Shows the number of matches: in total, for each pattern and for each spelling.

import { byId, element } from './dom.js';
import { differences } from './marks.js';
import { counted, errorsOf, number } from './words.js';

const FIRST_ROWS = 20;
const MORE_ROWS = 200;

const isPartial = (tally) => tally.outcome === 'timedOut';

export function summarize(headline, rest = '') {
  byId('summary').replaceChildren(element('strong', {}, headline), rest);
}

/** Shows the active pattern and spelling filters, each as a button that removes it. */
export function showNarrowing(query, onNarrow) {
  const chip = (name, label) => query[name] && element('button',
    { type: 'button', title: 'Show all again', onclick: () => onNarrow({ [name]: '' }) },
    `${label} “`, element('bdi', {}, query[name]), '” ×');
  byId('narrowed').replaceChildren(chip('onlyPattern', 'Pattern'), chip('onlySpelling', 'Spelled'));
}

export function markStale() {
  byId('counts').classList.add('stale');
}

export function clear() {
  byId('counts').replaceChildren();
}

/** Shows the tally of the whole query, and the spellings of the chosen pattern or else of all. */
export function show(query, whole, ofPattern, onNarrow) {
  const panel = byId('counts');
  const focused = panel.contains(document.activeElement) && document.activeElement.dataset.key;
  const narrowing = (name, value) => ({
    key: `${name} ${value}`,
    chosen: query[name] === value,
    onclick: () => onNarrow({ onlySpelling: '', [name]: query[name] === value ? '' : value }),
  });
  const patterns = whole.patterns.toSorted((a, b) => b.count - a.count)
    .map(({ pattern, count }) => ({ text: pattern, count, ...narrowing('onlyPattern', pattern) }));
  const spellings = ofPattern.spellings
    .map((spelling) => ({ ...spelling, ...narrowing('onlySpelling', spelling.text) }));
  const found = patterns.filter(({ count }) => count).length;
  const unlisted = ofPattern.unlisted && `Spellings not listed: ${counted(ofPattern.unlisted, 'more match', 'more matches')}.`;
  panel.replaceChildren(
    query.listed ? section(`Patterns: ${number(found)} of ${number(patterns.length)} found`, patterns, whole) : '',
    section('Spellings', spellings, ofPattern, unlisted));
  panel.classList.remove('stale');
  [...panel.querySelectorAll('.count')].find((row) => row.dataset.key === focused)?.focus();

  const narrowed = query.onlySpelling ? spellings.find(({ chosen }) => chosen) : query.onlyPattern && ofPattern;
  const least = isPartial(whole) || isPartial(ofPattern) ? 'At least ' : '';
  const all = counted(whole.count, 'match', 'matches');
  if (narrowed) summarize(`${least}${number(narrowed.count)} of ${all}`);
  else if (query.onlySpelling) summarize(`Some of ${least.toLowerCase()}${all}`);
  else summarize(least + all, ` in ${counted(whole.documents, 'document')}`);
}

function section(title, entries, tally, note) {
  const list = element('div', { className: 'rows' });
  const partial = isPartial(tally);
  const showFrom = (from, to) => {
    list.append(...entries.slice(from, to).map((entry) => rowOf(entry, partial)));
    if (to >= entries.length) return;
    const onclick = ({ target }) => {
      target.remove();
      showFrom(to, to + MORE_ROWS);
      list.children[to].focus();
    };
    list.append(element('button', { type: 'button', className: 'link', onclick }, `${number(entries.length - to)} more`));
  };
  showFrom(0, Math.max(FIRST_ROWS, entries.findIndex(({ chosen }) => chosen) + 1));
  const notes = [partial && 'Counting stopped at the time limit, so there may be more.', note].filter(Boolean);
  return element('section', {}, element('h2', {}, title), list,
    ...notes.map((text) => element('p', { className: 'note' }, text)));
}

function rowOf({ text, cigar, count, errors, key, chosen, onclick }, partial) {
  const title = errors === undefined ? text : `${text} (${errorsOf(errors)})`;
  const row = element('button', { type: 'button', className: 'count', title, disabled: !count && !partial, onclick },
    element('bdi', {}, ...(cigar ? differences({ text, cigar }) : [text])),
    element('span', { className: 'number' }, number(count) + (partial ? '+' : '')));
  row.dataset.key = key;
  row.setAttribute('aria-pressed', chosen);
  return row;
}
