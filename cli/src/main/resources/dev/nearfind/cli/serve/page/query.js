// Converts the page's query to and from the URL, and to a request for the API.

export const SWITCHES = ['ignoreCase', 'ignoreAccents', 'wholeWords', 'listed'];

const DEFAULTS = {
  q: '',
  k: '1',
  ignoreCase: true,
  ignoreAccents: false,
  wholeWords: false,
  listed: false,
  onlyPattern: '',
  onlySpelling: '',
};

/** Browsers refuse URLs that are much longer than this. */
const MAX_URL_LENGTH = 500_000;

export const patternsOf = ({ q, listed }) => (listed ? q.split('\n').filter((line) => line.trim()) : [q].filter(Boolean));

export function requestOf(query) {
  const { k, ignoreCase, ignoreAccents, wholeWords } = query;
  return {
    patterns: patternsOf(query),
    k: k || 0,
    ignoreCase,
    ignoreAccents,
    wholeWords,
    onlyPattern: query.onlyPattern || undefined,
    onlySpelling: query.onlySpelling || undefined,
  };
}

/** The query is in the fragment, which can be long and is sent to no server. */
export function fromAddress() {
  const query = { ...DEFAULTS };
  for (const [name, value] of new URLSearchParams(location.hash.slice(1))) {
    if (Object.hasOwn(DEFAULTS, name)) query[name] = SWITCHES.includes(name) ? value === 'true' : value;
  }
  return query;
}

function fragmentOf(query) {
  const changed = Object.keys(DEFAULTS).filter((name) => query[name] !== DEFAULTS[name]);
  return new URLSearchParams(changed.map((name) => [name, query[name]])).toString();
}

export const fitsAddress = (query) => fragmentOf(query).length <= MAX_URL_LENGTH;

/** Writes the query to the URL. With addToHistory, the Back button returns to the previous query. */
export function toAddress(query, addToHistory) {
  const fragment = fragmentOf(fitsAddress(query) ? query : { ...query, q: '' });
  history[addToHistory ? 'pushState' : 'replaceState'](null, '', fragment ? `#${fragment}` : location.pathname);
}
