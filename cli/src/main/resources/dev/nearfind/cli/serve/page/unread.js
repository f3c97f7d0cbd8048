// Says which documents were not searched, so that "No matches" is not taken for more than it is.

import { byId, element } from './dom.js';
import { documentName, number } from './words.js';

const REASONS = {
  scanned: 'scanned, with no text',
  password: 'locked by a password',
  unsupportedFormat: 'in a format that cannot be read',
  unreadable: 'damaged or unreadable',
  noText: 'with no text',
  needsUpdate: 'waiting for nearfind index',
  notExtracted: 'searched as source, without --extract',
};

/** Shows the notSearched field of a response, or hides the note if there is none. */
export function show(notSearched) {
  const note = byId('unread');
  note.hidden = !notSearched;
  if (!notSearched) return;
  const counts = Object.entries(notSearched.counts);
  const unlisted = counts.reduce((sum, [, count]) => sum + count, 0) - notSearched.documents.length;
  const reasons = counts.map(([reason, count]) => `${number(count)} ${REASONS[reason] ?? reason}`);
  note.replaceChildren(
    element('summary', {}, `Documents not fully searched: ${reasons.join('; ')}`),
    element('ul', {},
      ...notSearched.documents.map(({ doc, message }) => element('li', {}, documentName(doc), `: ${message}`)),
      unlisted ? element('li', {}, `${number(unlisted)} more, which nearfind status lists`) : ''));
}
