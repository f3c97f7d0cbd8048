// Says what was read from a list, and lets the user choose its sheet, its header and the role of each column.

import { byId, element, expand, fill, plain, say } from './dom.js';
import * as listInput from './list-input.js';
import { ROLE } from './list.js';
import { counted, sentence } from './words.js';

const PREVIEW_ROWS = 3;

/** The menu of rows shows this much of each. */
const ROW_CHARACTERS = 50;

const ROLE_NAMES = {
  [ROLE.unused]: 'Not used',
  [ROLE.names]: 'Names to find',
  [ROLE.givenName]: 'Given name',
  [ROLE.namePart]: 'Middle or other part',
  [ROLE.familyName]: 'Family name',
  [ROLE.ids]: 'Ids',
  [ROLE.errors]: 'Errors allowed',
};

let shown = null;

const titleOf = ({ columns }, column) => columns[column] || `Column ${column + 1}`;

const menus = () => [...byId('preview').querySelectorAll('select')];

/** Shows a list, or with none, how to give one. */
export function show(list) {
  const isNew = list?.table !== shown;
  shown = list?.table;
  byId('show-columns').hidden = !list;
  if (!list) {
    fill(byId('list-note'), 'Or load an Excel, CSV, text, JSON or FASTA file.');
    expand(byId('show-columns'), false);
    return;
  }
  const { table, roles } = list;
  if (isNew) fill(byId('preview'), previewOf(table));
  if (isNew) showOrigin(table);
  if (isNew && list.doubts.length) expand(byId('show-columns'), true);
  say(byId('list-doubts'), list.doubts.map(sentence).join(' '));
  menus().forEach((menu, column) => { menu.value = roles[column]; });
  for (const cell of byId('preview').querySelectorAll('th, td')) cell.className = roles[cell.cellIndex] === ROLE.unused ? '' : 'used';
  byId('layout').value = table.layout;
  fill(byId('list-note'), noteOf(list));
}

/** Leaves the menu of layouts open, since another layout may suit a list that could not be read. */
export function showUnreadable() {
  shown = null;
  fill(byId('preview'));
  fill(byId('list-note'));
  say(byId('list-doubts'), '');
  byId('layout').value = '';
  byId('show-columns').hidden = false;
  expand(byId('show-columns'), true);
}

function showOrigin({ firstRows, headerRow, sheets, sheet }) {
  const offer = (id, options, value, useful) => {
    fill(byId(id), ...options.map(([key, text]) => element('option', { value: key }, plain(text)))).value = value;
    byId(id).parentNode.hidden = !useful;
  };
  const rows = Object.entries(firstRows).map(([line, text]) => [line, `${line}: ${[...text].slice(0, ROW_CHARACTERS).join('')}`]);
  offer('header-row', [['', 'none'], ...rows], headerRow || '', rows.length > 1);
  offer('sheet', sheets.map((name) => [name, name]), sheet, sheets.length > 1);
}

function noteOf({ table, roles, named, repeats, withBadErrors }) {
  const from = (what, wanted, between = ', ') => {
    const titles = [...wanted].flatMap((role) => roles.flatMap((other, column) => (other === role ? `“${titleOf(table, column)}”` : [])));
    return titles.length && table.columns.some((name, column) => name || column) && `${what} from ${titles.join(between)}`;
  };
  const nameless = table.rows.length - named - repeats;
  return [
    counted(named, 'entry', 'entries'),
    table.sheets.length > 1 && `sheet “${table.sheet}”`,
    from('names', [ROLE.givenName, ROLE.namePart, ROLE.familyName], ' + '),
    from('names', ROLE.names),
    from('ids', ROLE.ids),
    from('errors', ROLE.errors),
    repeats && `${counted(repeats, 'repeated row')} merged`,
    nameless && `${counted(nameless, 'row')} with no name`,
    withBadErrors && `${counted(withBadErrors, 'row')} whose errors are no number, so the search’s own apply`,
    ...table.warnings ?? [],
  ].filter(Boolean).join(' · ');
}

/** Returns the first rows, and for a column that is empty in them, the first row that fills it. */
function sampleOf({ columns, rows }) {
  const firstFilled = new Set(columns.map((_, column) => rows.findIndex((row) => row[column])));
  return rows.filter((_, at) => at < PREVIEW_ROWS || firstFilled.has(at)).slice(0, 2 * PREVIEW_ROWS);
}

function previewOf(table) {
  const head = (column) => element('th', { scope: 'col' },
    element('select', { ariaLabel: plain(`Use of ${titleOf(table, column)}`) },
      ...Object.entries(ROLE_NAMES).map(([value, name]) => element('option', { value }, name))),
    element('bdi', {}, titleOf(table, column)));
  const rowOf = (cellOf) => element('tr', {}, ...table.columns.map((_, column) => cellOf(column)));
  return element('table', {},
    element('thead', {}, rowOf(head)),
    element('tbody', {}, ...sampleOf(table).map((row) => rowOf(
      (column) => element('td', {}, element('bdi', {}, [row[column]].flat().join('; ')))))));
}

/** These listeners run before the form's, which then reads the choices. */
export function listen() {
  byId('show-columns').onclick = () => expand(byId('show-columns'));
  byId('layout').addEventListener('input', ({ target }) => listInput.choose({ layout: target.value, headerRow: '', roles: '' }));
  byId('header-row').addEventListener('input', ({ target }) => listInput.choose(
    { layout: target.value ? 'header' : 'noHeader', headerRow: target.value, roles: '' }));
  byId('sheet').addEventListener('input', ({ target }) => listInput.choose({ ...listInput.GUESSED, sheet: target.value }));
  byId('preview').addEventListener('input', ({ target }) => {
    const isTaken = (menu) => menu !== target && menu.value === target.value && [ROLE.ids, ROLE.errors].includes(menu.value);
    listInput.choose({ roles: menus().map((menu) => (isTaken(menu) ? ROLE.unused : menu.value)).join('') });
  });
}
