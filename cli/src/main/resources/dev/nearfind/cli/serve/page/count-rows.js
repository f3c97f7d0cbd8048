// The rows of the side panel: a long list shown in parts, and a row with a count that narrows the results.

import { button, element, fill, plain } from './dom.js';
import { number } from './words.js';

const FIRST_ROWS = 20;
const MORE_ROWS = 200;

/**
 * Fills a node with a row for each item, up to the chosen one at least, and keeps the focus on its row. While the
 * `source` of the items stays the same, so do the rows that were opened and the place that was scrolled to.
 */
export function showRows(node, source, items, rowOf, ...notes) {
  const kept = node.source === source ? { rows: node.querySelectorAll('.count').length, top: node.scrollTop } : { rows: 0, top: 0 };
  node.source = source;
  const focused = node.contains(document.activeElement) && document.activeElement.dataset.key;
  const list = element('ul', { className: 'rows' });
  const showFrom = (from, to) => {
    list.append(...items.slice(from, to).map((item) => element('li', {}, rowOf(item))));
    if (to >= items.length) return;
    const more = element('li', {}, button('link', () => {
      more.remove();
      showFrom(to, to + MORE_ROWS);
      list.children[to].firstChild.focus();
    }, `${number(items.length - to)} more`));
    list.append(more);
  };
  const chosen = items.findIndex((item) => item.chosen);
  showFrom(0, Math.max(FIRST_ROWS, kept.rows, chosen < FIRST_ROWS ? 0 : chosen + FIRST_ROWS));
  fill(node, list, ...notes.filter(Boolean).map((note) => element('p', { className: 'note' }, note)));
  node.scrollTop = kept.top;
  if (focused) [...list.querySelectorAll('.count')].find((row) => row.dataset.key === focused)?.focus();
}

/** With `partial`, the count is a lower bound. */
export function countRow({ key, label, title, count, partial, chosen, onclick }) {
  const row = button('count', onclick,
    element('span', { className: 'label' }, ...label),
    element('span', { className: 'number' }, number(count) + (partial ? '+' : '')));
  row.dataset.key = key;
  return Object.assign(row, { title: plain(title), ariaPressed: chosen });
}
