// Keeps the reviewer's marks in the browser, by the fingerprint of each match. The server never stores them.

import { withStore } from './storage.js';

/**
 * A mark has a `verdict` ('confirmed', 'dismissed' or ''), a `note`, the `time` of its last change, and what its match
 * was. `unsaved` is true until it has gone into a file. A mark that was cleared stays, as blank, so that clearing
 * counts as a change too.
 */
const marks = new Map();

const listeners = [];
const otherTabs = new BroadcastChannel('nearfind-marks');

/** Whether the browser has refused to store marks, which a reload would then lose. */
let volatile = false;

const notify = () => listeners.forEach((listener) => listener());

function take(changed) {
  for (const mark of changed) marks.set(mark.fingerprint, mark);
  notify();
}

function storageFailed() {
  volatile = true;
  notify();
}

function put(changed) {
  take(changed);
  otherTabs.postMessage(changed);
  return withStore('marks', (store) => changed.forEach((mark) => store.put(mark, mark.fingerprint))).catch(storageFailed);
}

otherTabs.onmessage = ({ data }) => (data ? take(data) : (marks.clear(), notify()));

export const ready = withStore('marks', (store) => store.getAll()).then(take, storageFailed);

export const onChange = (listener) => listeners.push(listener);

export const get = (fingerprint) => marks.get(fingerprint) ?? { verdict: '', note: '' };

export const all = () => [...marks.values()].filter(({ verdict, note }) => verdict || note);

export const unsavedCount = () => [...marks.values()].filter(({ unsaved }) => unsaved).length;

export const isVolatile = () => volatile;

/** Changes the verdict or the note of a match. */
export function set({ fingerprint, id, pattern, doc, record, line, text }, change) {
  const { verdict, note, inFile = false } = { ...get(fingerprint), ...change };
  const unsaved = Boolean(verdict || note) || inFile;
  put([{ fingerprint, verdict, note, time: new Date().toISOString(), id, pattern, doc, record, line, text, inFile, unsaved }]);
}

/** Returns a function to call once the marks, as they are now, have been saved. */
export function startSaving() {
  const changed = [...marks.values()].filter(({ unsaved }) => unsaved);
  return () => put(changed.filter((mark) => marks.get(mark.fingerprint) === mark)
    .map((mark) => ({ ...mark, unsaved: false, inFile: Boolean(mark.verdict || mark.note) })));
}

/** Adds the marks of a file, except where this browser has a later one. Resolves to how many it took. */
export async function merge(loaded) {
  const taken = loaded.filter(({ fingerprint, time }) => !(Date.parse(get(fingerprint).time) > Date.parse(time)));
  await put(taken.map((mark) => ({ ...mark, inFile: true, unsaved: false })));
  return taken.length;
}

export function forgetAll() {
  marks.clear();
  notify();
  otherTabs.postMessage(null);
  return withStore('marks', (store) => store.clear()).catch(storageFailed);
}
