// Saves all matches of a request as a CSV file.

import * as api from './api.js';
import { byId, element, say } from './dom.js';

export async function download(request) {
  const button = byId('export');
  const label = button.textContent;
  button.disabled = true;
  button.textContent = 'Exporting…';
  try {
    const href = URL.createObjectURL(await api.csv(request));
    element('a', { href, download: 'nearfind.csv' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    say(byId('warning'), `The export failed: ${error.message}. Narrow the search, or use nearfind search --csv.`);
  } finally {
    button.disabled = false;
    button.textContent = label;
  }
}
