// Lays out the report. Every entry of the list appears in it, under what became of it.

import { element } from './dom.js';
import { AROUND } from './exports.js';
import { reasonName } from './unread.js';
import { counted, documentName, entryName, number, qualityOf, recordOf, sentence } from './words.js';

const text = (tag, ...children) => element(tag, {}, ...children);

/** Appends one by one, since a list may have more items than a call can have arguments. */
function holding(node, children) {
  for (const child of children) node.append(child);
  return node;
}

const tableOf = (className, rows) => element('table', { className },
  holding(text('tbody'), rows.map(([head, ...cells]) => text('tr', text('th', head), ...cells.map((cell) => text('td', cell))))));

function matchOf(match) {
  const place = [recordOf(match), `line ${match.line}`, qualityOf(match)].filter(Boolean).join(' · ');
  // Where the text is cut, drop a partial word of up to 12 characters.
  const before = match.before.length < AROUND ? match.before.trimStart() : `…${match.before.replace(/^\S{0,12}\s+/u, '')}`;
  const after = match.after.length < AROUND ? match.after.trimEnd() : `${match.after.replace(/\s+\S{0,12}$/u, '')}…`;
  return text('li',
    element('p', { className: 'place' }, documentName(match.doc), ` · ${place}`),
    element('blockquote', { dir: 'auto' }, before, text('mark', match.text), after),
    match.note && element('p', { className: 'note' }, text('strong', 'Note: '), text('bdi', match.note)));
}

function nameOf({ id, names: [name, ...aliases] }, showsIds) {
  return [...entryName(showsIds && id, name), aliases.length && text('small', ` also ${aliases.join('; ')}`)];
}

/** Returns an entry with its counts and the matches that matter under its heading. */
function entryOf(entry, matches, showsIds) {
  const counts = [[entry.confirmed.length, 'confirmed'], [entry.open, 'not reviewed'], [entry.dismissed.length, 'dismissed']];
  return text('article',
    text('h3', ...nameOf(entry, showsIds)),
    element('p', { className: 'counts' }, counts.filter(([count]) => count).map(([count, name]) => `${number(count)} ${name}`).join(' · ')),
    matches.length && holding(text('ol'), matches.map(matchOf)));
}

const listOf = (items, nodesOf, className = '') => holding(element('ul', { className }), items.map((item) => text('li', ...nodesOf(item))));

export function reportOf({ settings, entries, showsIds, hasBaseline, leftOut, unread, skipped, warnings }) {
  const groupOf = ({ confirmed, open, dismissed }) => (confirmed.length && 'confirmed') || (open && 'open') || (dismissed.length && 'dismissed') || 'absent';
  const { confirmed = [], open = [], dismissed = [], absent = [] } = Object.groupBy(entries, groupOf);
  const articles = (group, key) => holding(text('div'), group.map((entry) => entryOf(entry, entry[key], showsIds)));
  const unreviewed = entries.reduce((sum, entry) => sum + entry.open, 0);
  const sections = [
    ['confirmed', 'Entries with a confirmed match', confirmed, articles(confirmed, 'confirmed')],
    ['open', 'Entries that await review', open, articles(open, 'noted')],
    ['dismissed', 'Entries whose matches were all dismissed', dismissed, articles(dismissed, 'dismissed')],
    ['absent', hasBaseline ? 'Entries with no match beyond the baseline' : 'Entries not found', absent,
      listOf(absent, (entry) => nameOf(entry, showsIds), 'columns')],
    ['left-out', 'Names not searched for', leftOut,
      listOf(leftOut, ({ id, pattern, message }) => [...entryName(showsIds && id, pattern), text('small', ` ${sentence(message)}`)])],
    ['unread', 'Documents not searched, or not in full', unread,
      listOf(unread, ({ doc, reason, message }) => [documentName(doc), text('small', ` ${reasonName(reason)}: ${message}`)])],
  ];
  return text('body',
    text('h1', 'Screening report'),
    ...[unreviewed && `${counted(unreviewed, 'match has', 'matches have')} not been reviewed`, ...warnings]
      .map((warning) => warning && element('p', { className: 'warning' }, sentence(warning))),
    tableOf('summary', sections.map(([, title, items]) => [title, number(items.length)])),
    text('h2', 'The list and the settings'),
    tableOf('settings', settings),
    ...sections.map(([id, title, items, content]) => items.length && element('section', { id }, text('h2', title), content)),
    skipped && element('p', { className: 'counts' },
      `${counted(skipped, 'file was', 'files were')} skipped on purpose: programs, media, and hidden or ignored files.`));
}
