// Keeps the files that were loaded as lists and baselines, for Back, a reload and other tabs.

import { ApiError } from './api.js';
import { withStore } from './storage.js';

/** The server's limit on a request. */
const MAX_FILE_BYTES = 8 << 20;

const MAX_STORED_FILES = 20;

/** Promises of the files' contents, by key. */
const contents = new Map();

/** Returns the key by which a query refers to the file. It is read at once, so a later change to it has no effect. */
export function add(file) {
  // Keys sort by age.
  const key = Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
  // If the browser cannot store it, the page asks for the file again after a reload.
  const content = readWhole(file).then((bytes) => store(key, bytes).catch(() => {}).then(() => new Blob([bytes])));
  content.catch(() => {});
  contents.set(key, content);
  return key;
}

async function readWhole(file) {
  if (file.size > MAX_FILE_BYTES) throw new ApiError('tooLarge', `the file ${file.name} is over the limit of 8 MiB`);
  return file.arrayBuffer().catch(() => {
    throw new ApiError('missingList', `the browser could not read ${file.name}`);
  });
}

const store = (key, bytes) => withStore('files', (files) => {
  files.put(bytes, key);
  files.getAllKeys().onsuccess = ({ target }) => target.result.slice(0, -MAX_STORED_FILES).forEach((old) => files.delete(old));
});

export async function contentOf(key, name) {
  if (contents.has(key)) return contents.get(key);
  const bytes = await withStore('files', (files) => files.get(key)).catch(() => null);
  if (!bytes) throw new ApiError('missingList', `this search needs the file ${name}, which this browser does not have`);
  contents.set(key, new Blob([bytes]));
  return contents.get(key);
}
