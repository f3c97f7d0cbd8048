// The baseline: an earlier export or a table of marks, whose matches are left out.

import { ApiError } from './api.js';
import { byId, fill } from './dom.js';
import { rowsWithFingerprints } from './marks-file.js';
import * as uploads from './uploads.js';

let loaded = { baselineFile: '', baselineUpload: '' };
let last = null;

export const read = () => loaded;

export function write({ baselineFile = '', baselineUpload = '' }) {
  loaded = { baselineFile, baselineUpload };
  byId('baseline-chip').hidden = !baselineFile;
  byId('choose-baseline').hidden = Boolean(baselineFile);
  fill(byId('baseline-name'), baselineFile);
}

export async function fingerprintsOf({ baselineFile: name, baselineUpload: key }, signal) {
  if (!name) return [];
  if (last?.key !== key) {
    const rows = await uploads.contentOf(key, name).then((file) => rowsWithFingerprints(file, name, signal)).catch((error) => {
      throw ['missingList', 'badRequest', 'tooLarge'].includes(error.code) ? new ApiError('badBaseline', error.message) : error;
    });
    last = { key, fingerprints: [...new Set(rows.map(({ fingerprint }) => fingerprint).filter(Boolean))] };
  }
  return last.fingerprints;
}

function use(source) {
  write(source);
  byId('baseline-chip').dispatchEvent(new Event('input', { bubbles: true }));
  byId(source.baselineFile ? 'remove-baseline' : 'choose-baseline').focus();
}

export const remove = () => use({});

export function listen() {
  byId('choose-baseline').onclick = () => byId('baseline-file').click();
  byId('remove-baseline').onclick = remove;
  byId('baseline-file').onchange = ({ target }) => {
    const [file] = target.files;
    if (file) use({ baselineFile: file.name, baselineUpload: uploads.add(file) });
    target.value = '';
  };
}
