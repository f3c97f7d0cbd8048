// The page's query: the state of its controls, as the address and the history hold it.

const TEXT = ['text'];
const NOT_NAMES = ['text', 'regex'];
const ANY = ['text', 'regex', 'names'];

/**
 * The options that have a control with the same id and a field of the API with the same name, each with its default
 * and the kinds of pattern that take it.
 */
export const API_OPTIONS = {
  ignoreCase: [true, NOT_NAMES],
  wholeWords: [false, NOT_NAMES],
  loose: [false, TEXT],
  anyOrder: [false, TEXT],
  ignoreAccents: [false, NOT_NAMES],
  acrossLines: [false, NOT_NAMES],
  bestPerPlace: [false, ANY],
  distance: ['levenshtein', NOT_NAMES],
  bothStrands: [false, TEXT],
  iupac: [false, TEXT],
  precededBy: ['', TEXT],
  followedBy: ['', TEXT],
};

/** The options that have a control with the same id. */
export const OPTIONS = {
  ...Object.fromEntries(Object.entries(API_OPTIONS).map(([name, [usual]]) => [name, usual])),
  listed: false,
  kind: 'text',
  folder: '',
  types: '',
  not: '',
  near: '',
  within: '',
  separator: ';',
};

export const UNNARROWED = { onlyId: '', onlySpelling: '' };

/** The parts of a query. `upload` and `baselineUpload` are the keys under which this browser keeps those files. */
export const DEFAULTS = {
  q: '',
  k: '1',
  ...OPTIONS,
  minScore: '',
  file: '',
  upload: '',
  layout: 'auto',
  sheet: '',
  headerRow: '',
  roles: '',
  baselineFile: '',
  baselineUpload: '',
  order: '',
  hide: '',
  ...UNNARROWED,
};

/** The most matches that the server puts in order. */
export const MAX_BEST = 100_000;

export const takes = (kind, option) => API_OPTIONS[option]?.[1].includes(kind) ?? true;

/** Returns what *Find one* seeks. Blanks at its ends are a slip of the hand, unless it is an expression. */
export const patternOf = ({ q, kind }) => (kind === 'regex' ? q : q.trim());

export const isEmpty = (query) => !(query.listed ? query.file || query.q.trim() : patternOf(query));

/** Names are listed by score unless the user has chosen an order. */
export const orderOf = ({ order, kind }) => order || (kind === 'names' ? 'best' : 'document');

/** Returns the kind of pattern for a link that names none. One that sets an option for text means text. */
export function kindInLink(parameters) {
  const forText = [...parameters.keys()].some((name) => name === 'k' || !takes('names', name));
  return parameters.get('listed') === 'true' && !forText ? 'names' : 'text';
}
