// Takes a list that is typed, pasted, loaded or dropped, and holds what the user chose about its columns.

import { byId, fill } from './dom.js';
import * as uploads from './uploads.js';

/** A longer paste is kept as a file, because a text area that holds it would be slow. */
const MAX_EDITED_CHARACTERS = 50_000;

export const GUESSED = { layout: 'auto', sheet: '', headerRow: '', roles: '' };

let loaded = { file: '', upload: '' };
let choices = GUESSED;

export const field = () => byId(loaded.file ? 'choose-file' : 'list');

export const read = () => ({ q: loaded.file ? '' : byId('list').value, ...loaded, ...choices });

export function write({ q = '', file = '', upload = '', layout = 'auto', sheet = '', headerRow = '', roles = '' }) {
  loaded = { file, upload };
  choices = { layout, sheet, headerRow, roles };
  byId('list').value = q;
  byId('list').hidden = Boolean(file);
  byId('list-file').hidden = !file;
  fill(byId('list-name'), file);
  fill(byId('choose-file'), file ? 'Load another…' : 'Load a file…');
}

/** Sets the layout, the sheet or the header of the list, or the roles of its columns. */
export function choose(change) {
  choices = { ...choices, ...change };
}

const sourceOfFile = (file) => ({ file: file.name, upload: uploads.add(file) });

/** The byte-order mark saves the server a guess at the encoding. */
export const fileOfText = (text) => new File(['\uFEFF', text], 'Pasted list');

export const isTooLongToEdit = (text) => text.length > MAX_EDITED_CHARACTERS;

let onReplaced;

function use(source) {
  write(source);
  onReplaced();
  field().focus();
}

/** Replaces the list by a text. With `former`, the choices that were made for that list stay. */
export function useText(text, former = {}) {
  use({ ...former, ...(isTooLongToEdit(text) ? { q: '', ...sourceOfFile(fileOfText(text)) } : { q: text }) });
}

/** Calls onList when the list has been replaced by another. */
export function listen(onList) {
  onReplaced = onList;
  byId('list').addEventListener('input', ({ target }) => target.value || choose(GUESSED));
  byId('choose-file').onclick = () => byId('file').click();
  byId('remove-file').onclick = () => use({});
  byId('file').onchange = ({ target }) => {
    if (target.files.length) use(sourceOfFile(target.files[0]));
    target.value = '';
  };
  const hasFile = (event) => event.dataTransfer.types.includes('Files');
  document.addEventListener('dragover', (event) => hasFile(event) && event.preventDefault());
  document.addEventListener('drop', (event) => {
    if (!hasFile(event)) return;
    event.preventDefault();
    use(sourceOfFile(event.dataTransfer.files[0]));
  });
}
