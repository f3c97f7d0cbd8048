// Turns the page's query into the request for the API that it stands for.

import * as baseline from './baseline.js';
import * as lists from './list.js';
import * as marks from './marks.js';
import { API_OPTIONS, isEmpty, patternOf, takes } from './query.js';

const split = (text, separator) => text.split(separator).map((part) => part.trim()).filter(Boolean);

/** Text that is no number is passed on, so that the server says what is wrong with it. */
const numberOf = (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : text.trim() || undefined);

/** Resolves to the list that a query screens, or to null. */
export const listOf = async (query, signal) => (query.listed && !isEmpty(query) ? lists.read(query, signal) : null);

function patternsOf(query, list) {
  if (!list) return { patterns: [patternOf(query)] };
  return { list: list.entries, listSeparator: (query.kind !== 'regex' && query.separator) || undefined, leaveOut: true };
}

function matchingOf(query) {
  const options = Object.keys(API_OPTIONS).filter((name) => query[name] && takes(query.kind, name));
  return {
    ...(query.kind === 'names' ? { names: true, minScore: numberOf(query.minScore) } : { k: query.k || 0 }),
    ...(query.kind === 'regex' && { regex: true }),
    ...Object.fromEntries(options.map((name) => [name, query[name]])),
  };
}

async function knownFingerprints(query, signal) {
  await marks.ready;
  const hidden = marks.all().filter(({ verdict }) => (query.hide === 'marked' ? verdict : query.hide && verdict === query.hide));
  return [...await baseline.fingerprintsOf(query, signal), ...hidden.map(({ fingerprint }) => fingerprint)];
}

/** Resolves to the request for all matches of a query. */
export async function requestOf(query, list, signal) {
  const [not, near] = [split(query.not, ';'), split(query.near, ';')];
  const known = await knownFingerprints(query, signal);
  return {
    ...patternsOf(query, list),
    ...matchingOf(query),
    folder: query.folder,
    fileTypes: split(query.types, /[\s,;]+/),
    ...(not.length && { not, wholeDocuments: true }),
    ...(near.length && { near, within: numberOf(query.within) }),
    ...(known.length && { baseline: known }),
    fingerprint: true,
  };
}

/** Returns the fields that keep only the chosen entry and spelling. */
export const narrowingOf = ({ onlyId, onlySpelling }) => ({ onlyId: onlyId || undefined, onlySpelling: onlySpelling || undefined });
