// Keeps the token for this tab. It travels in a header only, never in an address or a cookie.

import { byId } from './dom.js';

const KEY = 'nearfind-token';
let asking = null;

export const storedToken = () => sessionStorage.getItem(KEY);

/** Asks the user for the token. Requests that wait for it share one dialog. Resolves to whether one was given. */
export function askForToken() {
  asking ??= new Promise((resolve) => {
    const dialog = byId('sign-in');
    byId('token-warning').hidden = !storedToken();
    byId('sign-in-form').onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(KEY, byId('token').value.trim());
      dialog.close('given');
    };
    dialog.onclose = () => {
      byId('token').value = '';
      asking = null;
      resolve(dialog.returnValue === 'given');
    };
    dialog.returnValue = '';
    dialog.showModal();
  });
  return asking;
}
