// Remembers what *Find one* and *Screen a list* hold, so that the one out of view survives Back and a reload.

import { byId } from './dom.js';
import * as listInput from './list-input.js';

const KEY = 'nearfind-tabs';

let remembered = JSON.parse(sessionStorage.getItem(KEY))
  ?? { q: '', list: {}, separator: ';', kinds: { single: 'text', listed: 'names' } };

const activeTab = () => (byId('listed').checked ? 'listed' : 'single');

/** Notes what the user has entered. */
export function remember() {
  const kinds = { ...remembered.kinds, [activeTab()]: byId('kind').value };
  remembered = { q: byId('pattern').value, list: listInput.read(), separator: byId('separator').value, kinds };
  sessionStorage.setItem(KEY, JSON.stringify(remembered));
}

/** Each tab has its own kind of pattern. */
export function restoreKind() {
  byId('kind').value = remembered.kinds[activeTab()];
}

/** Fills the tab that is out of view. */
export function restoreOther() {
  if (byId('listed').checked) {
    byId('pattern').value = remembered.q;
  } else {
    listInput.write(remembered.list);
    byId('separator').value = remembered.separator;
  }
}
