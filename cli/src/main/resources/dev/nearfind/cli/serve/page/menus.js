// Opens and closes the menus above the results, and says how the last choice in one went.

import { byId, say } from './dom.js';

const menus = [...document.querySelectorAll('.menu')];

/** Only the latest choice reports its success. */
let latest = 0;

function tell(message, role) {
  say(Object.assign(byId('menu-outcome'), { role }), message);
}

function close(menu) {
  menu.open = false;
  menu.querySelector('summary').focus();
}

export const isAnyOpen = () => menus.some(({ open }) => open);

export const clearOutcome = () => tell('', 'status');

/** Runs a task that resolves to a message. `doing` names it, as in “Exporting”. */
export async function runChoice(menu, doing, task) {
  const turn = ++latest;
  close(menu);
  tell(`${doing}…`, 'status');
  try {
    const message = await task();
    if (turn === latest) tell(message, 'status');
  } catch (error) {
    const advice = error.code === 'timedOut' ? ' Allow fewer errors, or search fewer documents.' : '';
    tell(`${doing} failed: ${error.message}.${advice}`, 'alert');
  }
}

export function listen() {
  for (const menu of menus) {
    document.addEventListener('click', ({ target }) => { menu.open &&= menu.contains(target); });
    document.addEventListener('focusin', ({ target }) => { menu.open &&= menu.contains(target); });
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && menu.open && close(menu));
  }
}
