// Keeps the files that were loaded as lists: all of them for Back, and the last one for a reload of the tab.

import { ApiError } from './api.js';

const STORAGE_KEY = 'nearfind-list';

/** The server's limit on a request. */
const MAX_FILE_BYTES = 8 << 20;

/** Promises of the files' contents, by key. */
const contents = new Map();

/** Returns the key by which a query refers to the file. It is read at once, so a later change to it has no effect. */
export function add(file) {
  const key = String(Math.random());
  const content = readWhole(file);
  contents.set(key, content);
  content.then((blob) => store(key, blob), () => {});
  return key;
}

async function readWhole(file) {
  if (file.size > MAX_FILE_BYTES) throw new ApiError('tooLarge', `the file ${file.name} is over the limit of 8 MiB`);
  return new Blob([await file.arrayBuffer().catch(() => {
    throw new ApiError('missingList', `the browser could not read ${file.name}`);
  })]);
}

function store(key, blob) {
  const reader = new FileReader();
  reader.onload = () => {
    try {
      sessionStorage.setItem(STORAGE_KEY, `${key},${reader.result.split(',')[1]}`);
    } catch {
      // The storage is too small for it, so after a reload the page asks for the file again.
    }
  };
  reader.readAsDataURL(blob);
}

export async function contentOf(key, name) {
  if (contents.has(key)) return contents.get(key);
  const [storedKey, base64] = sessionStorage.getItem(STORAGE_KEY)?.split(',') ?? [];
  if (storedKey !== key) throw new ApiError('missingList', `this search is for the list ${name}, which this tab does not have`);
  const blob = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
  contents.set(key, blob);
  return blob;
}
