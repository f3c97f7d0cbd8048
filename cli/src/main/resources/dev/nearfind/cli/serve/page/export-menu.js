// The export menu. An export is always of the query that the form holds, even while older results are still shown.

import { byId, fill } from './dom.js';
import * as exports from './exports.js';
import { runChoice } from './menus.js';
import { isEmpty } from './query.js';
import * as report from './report.js';
import { listOf } from './request.js';
import { counted } from './words.js';

const CHOICES = {
  'export-report': report.save,
  'export-all': exports.saveMatches,
  'export-chosen': exports.saveChosenMatches,
  'export-tally': exports.saveTally,
};

/** Shows the choices that suit a query. */
export function offer({ listed, onlyId, onlySpelling }) {
  const chosen = onlySpelling ? 'this spelling' : onlyId && 'this entry';
  fill(byId('export-chosen').firstElementChild, `The matches of ${chosen || 'one entry'}`);
  fill(byId('export-chosen').lastElementChild, chosen ? 'With the text around each' : 'Choose an entry first');
  Object.assign(byId('export-chosen'), { hidden: !chosen && !listed, disabled: !chosen });
  byId('export-tally').hidden = !listed;
}

async function run(save, query) {
  if (isEmpty(query)) throw new Error('there is nothing to search for');
  const { name, unread, listsUnread } = await save(query, await listOf(query), byId('export').querySelector(':checked').value);
  const caveat = `${counted(unread, 'document was', 'documents were')} not fully searched${listsUnread ? ', as the file says' : ''}`;
  return `Saved ${name}.${unread ? ` ${caveat}.` : ''}`;
}

export function listen(currentQuery) {
  for (const [id, save] of Object.entries(CHOICES)) {
    byId(id).onclick = () => {
      const query = currentQuery();
      runChoice(byId('export'), 'Exporting', () => run(save, query));
    };
  }
}
