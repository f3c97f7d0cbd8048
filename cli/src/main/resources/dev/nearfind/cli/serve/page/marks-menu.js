// The menu that saves and loads marks, and the reminder that some are not saved.

import { byId, fill, say } from './dom.js';
import * as marksFile from './marks-file.js';
import * as marks from './marks.js';
import { runChoice } from './menus.js';
import { counted, number } from './words.js';

function show() {
  const all = marks.all();
  const count = (wanted) => all.filter(({ verdict }) => verdict === wanted).length;
  const unsaved = marks.unsavedCount();
  fill(byId('marks-count'), all.length
    ? `This browser keeps ${number(count('confirmed'))} confirmed and ${number(count('dismissed'))} dismissed.`
    : 'Mark a match with ✓ or ✕. This browser keeps the marks.');
  say(byId('unsaved'), unsaved && `${counted(unsaved, 'mark')} not saved to a file${marks.isVolatile() ? ', and this browser cannot keep any' : ''}`);
  for (const id of ['save-marks', 'save-marks-csv', 'forget-marks']) byId(id).disabled = !all.length && !unsaved;
}

const save = (format) => runChoice(byId('marks-menu'), 'Saving the marks', async () => `Saved ${await marksFile.save(format)}.`);

const load = (file) => runChoice(byId('marks-menu'), 'Loading the marks', async () => {
  const { count, taken } = await marksFile.load(file);
  return `Loaded ${counted(taken, 'mark')}.${taken < count ? ` For ${number(count - taken)} more, this browser has a later one.` : ''}`;
});

function forget() {
  const unsaved = marks.unsavedCount();
  if (!confirm(`Forget all marks in this browser?${unsaved ? ` Not saved to a file: ${number(unsaved)}.` : ''}`)) return;
  runChoice(byId('marks-menu'), 'Forgetting the marks', () => marks.forgetAll().then(() => 'The marks are forgotten.'));
}

export function listen() {
  marks.onChange(show);
  show();
  byId('save-marks').onclick = byId('unsaved').onclick = () => save('xlsx');
  byId('save-marks-csv').onclick = () => save('csv');
  byId('load-marks').onclick = () => byId('marks-file').click();
  byId('forget-marks').onclick = forget;
  byId('marks-file').onchange = async ({ target }) => {
    if (target.files.length) await load(target.files[0]);
    target.value = '';
  };
}
