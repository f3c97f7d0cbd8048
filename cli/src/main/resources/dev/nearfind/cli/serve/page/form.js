// Reads and writes the controls of the search form.

import { byId } from './dom.js';
import { SWITCHES, fitsAddress, patternsOf } from './query.js';
import { counted } from './words.js';

const MAX_FILE_BYTES = 8 << 20;

export const field = () => byId(byId('listed').checked ? 'list' : 'pattern');

export function read() {
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, byId(name).checked]));
  return { q: field().value, k: byId('k').value.trim(), ...switches, onlyPattern: '', onlySpelling: '' };
}

export function write(query) {
  for (const name of SWITCHES) byId(name).checked = query[name];
  byId('k').value = query.k;
  field().value = query.q;
  showMode();
}

function showMode() {
  const query = read();
  byId('pattern').hidden = query.listed;
  byId('list-box').hidden = !query.listed;
  const note = counted(patternsOf(query).length, 'pattern');
  byId('list-note').textContent = fitsAddress(query) ? note : `${note}: too many for the address to hold`;
}

/** Copies the text between the single field and the list. The list is kept unless its first line was edited. */
function switchMode() {
  const [pattern, list] = [byId('pattern'), byId('list')];
  const first = patternsOf({ q: list.value, listed: true })[0] ?? '';
  if (!byId('listed').checked) pattern.value = first;
  else if (pattern.value !== first) list.value = pattern.value;
}

export function stepErrors(by) {
  const k = byId('k');
  const now = parseInt(k.value, 10) || 0;
  k.value = k.value.includes('%') ? `${Math.min(95, Math.max(0, now + 5 * by))}%` : Math.max(0, now + by);
  k.dispatchEvent(new Event('input', { bubbles: true }));
}

function useList(text) {
  byId('listed').checked = true;
  byId('list').value = text;
  byId('list').dispatchEvent(new Event('input', { bubbles: true }));
  byId('list').focus();
}

/** Decodes by the byte-order mark, else as UTF-8, else as Windows-1252, which spreadsheets often use. */
function decode(bytes) {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  try {
    return { text: new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes) };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(bytes), guessed: true };
  }
}

async function load(file) {
  const note = byId('list-note');
  if (file.size > MAX_FILE_BYTES) {
    note.textContent = `${file.name} is over the limit of 8 MiB. Use nearfind search -f for a list that long.`;
    return;
  }
  const { text, guessed } = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes('\0')) {
    note.textContent = `${file.name} is not plain text. Save it as text, with one pattern on each line.`;
    return;
  }
  useList(text);
  if (guessed) note.append(`. ${file.name} is not UTF-8, and was read as Windows-1252.`);
}

/** Calls onChange when the query changes, with true if the user pressed Enter. */
export function listen(onChange) {
  byId('query').addEventListener('input', (event) => {
    if (event.target.id === 'file') return;
    if (event.target.id === 'listed') switchMode();
    showMode();
    onChange(false);
  });
  byId('query').addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && event.target.matches('input') && !event.isComposing) onChange(true);
  });
  byId('query').addEventListener('submit', (event) => event.preventDefault());
  byId('fewer').onclick = () => stepErrors(-1);
  byId('more-errors').onclick = () => stepErrors(1);
  byId('k').onkeydown = (event) => {
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    stepErrors(by);
  };
  byId('pattern').onpaste = (event) => {
    const text = event.clipboardData.getData('text/plain');
    if (!text.trim().includes('\n')) return;
    event.preventDefault();
    useList(text);
  };
  byId('choose-file').onclick = () => byId('file').click();
  byId('file').onchange = async ({ target }) => {
    if (target.files.length) await load(target.files[0]);
    target.value = '';
  };
}
