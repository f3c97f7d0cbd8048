// The page's query, and the request for the API that it stands for.

import { globsOf } from './globs.js';

/** The options that have a control with the same id, and a field of the API with the same name. */
const API_OPTIONS = {
  ignoreCase: true,
  wholeWords: false,
  loose: false,
  anyOrder: false,
  ignoreAccents: false,
  acrossLines: false,
  bestPerPlace: false,
  distance: 'levenshtein',
  bothStrands: false,
  iupac: false,
  precededBy: '',
  followedBy: '',
};

/** The options that have a control with the same id. */
export const OPTIONS = { ...API_OPTIONS, listed: false, folder: '', types: '', not: '', separator: ';' };

export const UNNARROWED = { onlyId: '', onlySpelling: '' };

/** The parts of a query that its address holds. A query for a loaded file also has its key, as `upload`. */
export const DEFAULTS = {
  q: '',
  k: '1',
  ...OPTIONS,
  file: '',
  layout: 'auto',
  roles: '',
  order: '',
  ...UNNARROWED,
};

/** The most matches that the server puts in order. */
export const MAX_BEST = 100_000;

export const isEmpty = (query) => !(query.listed ? query.file || query.q.trim() : query.q);

/** Returns the request for all matches of a query. `list` is null unless it screens a list. */
export function requestOf(query, list) {
  const changed = Object.keys(API_OPTIONS).filter((name) => query[name]);
  return {
    ...(list ? { list: list.entries, listSeparator: query.separator || undefined, leaveOut: true } : { patterns: [query.q] }),
    k: query.k || 0,
    ...Object.fromEntries(changed.map((name) => [name, query[name]])),
    globs: globsOf(query.folder, query.types),
    not: query.not.split(';').map((text) => text.trim()).filter(Boolean),
  };
}

/** Returns the fields that keep only the chosen entry and spelling. */
export const narrowingOf = ({ onlyId, onlySpelling }) => ({ onlyId: onlyId || undefined, onlySpelling: onlySpelling || undefined });
