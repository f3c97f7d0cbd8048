// Says which documents were not searched, so that "No matches" is not taken for more than it is.

import * as address from './address.js';
import * as api from './api.js';
import { button, byId, element, fill, say } from './dom.js';
import { counted, documentName, number, sentence } from './words.js';

const REASONS = {
  scanned: 'Scanned',
  password: 'Locked',
  unsupportedFormat: 'Unsupported',
  unreadable: 'Unreadable',
  noText: 'No text',
  needsUpdate: 'Not yet read',
  notExtracted: 'Searched as source',
  hiddenMail: 'Hidden mail',
};

export const reasonName = (reason) => REASONS[reason] ?? reason;

/** The kinds of /api/notices, each with its heading and what it means. */
const KINDS = {
  notSearched: ['Not searched, or not in full', 'A match in these documents would be missed.'],
  skipped: ['Skipped', 'Programs, media, and hidden or ignored files are left out on purpose.'],
  warning: ['Searched, with a warning', 'These were read, but perhaps not as intended.'],
};

/** The number of notices of each kind, for all that is served. */
let counts = { notSearched: 0, skipped: 0, warning: 0 };

/** How many unread documents lie within the last search's folder and file types; null before any search. */
let unreadInSearch = null;

function showButton() {
  const unread = unreadInSearch ?? counts.notSearched;
  say(byId('unread'), [
    unread && `${counted(unread, 'document')} not fully searched`,
    counts.skipped && `${counted(counts.skipped, 'file')} skipped`,
    counts.warning && counted(counts.warning, 'warning'),
  ].filter(Boolean).join(' · '));
  byId('unread').classList.toggle('serious', unread > 0);
}

/** Takes the answer to a search, or null if there is none. */
export function show(answer) {
  unreadInSearch = answer && Object.values(answer.notSearched?.counts ?? {}).reduce((sum, count) => sum + count, 0);
  showButton();
}

export async function refresh() {
  ({ counts } = await api.notices('notSearched', 0));
  showButton();
}

const rowOf = ({ doc, reason, message }) => element('li', { tabIndex: -1 },
  documentName(doc),
  element('p', {}, reason && element('strong', {}, `${reasonName(reason)}: `), reason ? message : sentence(message)));

function showFailure(error) {
  byId('unread-body').append(element('p', { role: 'alert' }, sentence(error.message)));
}

async function sectionOf(kind) {
  const list = element('ul', {});
  const more = button('button', async () => {
    const shown = list.children.length;
    await load().catch(showFailure);
    list.children[shown]?.focus();
  });
  const load = async () => {
    more.disabled = true;
    const page = await api.notices(kind, list.children.length).finally(() => { more.disabled = false; });
    ({ counts } = page);
    list.append(...page.documents.map(rowOf));
    const rest = counts[kind] - list.children.length;
    say(more, rest > 0 && `Show more (${number(rest)} left)`);
  };
  await load();
  const [title, meaning] = KINDS[kind];
  const within = kind === 'notSearched' && unreadInSearch !== null && unreadInSearch < counts[kind]
    && ` Within the folder and file types of this search: ${number(unreadInSearch)}.`;
  return counts[kind] && element('section', {},
    element('h3', {}, `${title}: ${number(counts[kind])}`), element('p', {}, meaning, within), list, more);
}

export function listen() {
  const dialog = byId('unread-list');
  byId('unread').onclick = async () => {
    fill(byId('unread-body'));
    address.showDialog(dialog);
    await Promise.all(Object.keys(KINDS).map(sectionOf)).then((sections) => fill(byId('unread-body'), ...sections), showFailure);
  };
  byId('close-unread').onclick = () => dialog.close();
  dialog.onmousedown = ({ target }) => target !== dialog || dialog.close();
}
