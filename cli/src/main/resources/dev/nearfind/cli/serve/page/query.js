// The query as the page holds it, and its two other forms: the address and the API's request.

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

/** Browsers refuse addresses that are much longer. */
const LONGEST_ADDRESS = 500_000;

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

export const fitsAddress = (query) => fragmentOf(query).length <= LONGEST_ADDRESS;

/** Writes the address. A step is one that the Back button undoes, as a keystroke is not. */
export function toAddress(query, isStep) {
  const fragment = fragmentOf(fitsAddress(query) ? query : { ...query, q: '' });
  history[isStep ? 'pushState' : 'replaceState'](null, '', fragment ? `#${fragment}` : location.pathname);
}
