// The messages shown instead of results. Each says what the user can do next.

import * as baseline from './baseline.js';
import { button, byId, element, fill } from './dom.js';
import * as form from './form.js';
import { marked } from './highlight.js';
import { UNNARROWED } from './query.js';
import * as score from './score.js';
import { sentence } from './words.js';

const FAILURES = {
  unreachable: ['Cannot reach the server', 'Check that nearfind serve is still running.'],
  unauthorized: ['A token is needed', 'Try again to enter it.'],
  indexUnavailable: ['The index is not available', 'Run nearfind index, and then try again.'],
  busy: ['The server is busy'],
  tooLarge: ['The query is too large', 'Screen the list in parts, or use nearfind search --list.'],
  timedOut: ['The search ran out of time', 'Allow fewer errors, or search fewer documents.'],
  badRequest: ['This cannot be searched for', 'Change the text, or the options.'],
  badList: ['The list cannot be read', 'Correct it, or choose another way to read it above.'],
  badBaseline: ['The baseline cannot be used'],
  missingList: ['The list has to be loaded again'],
};

/** Trying again would give the same answer. */
const LASTING_FAILURES = ['badRequest', 'badBaseline', 'badList', 'missingList', 'tooLarge'];

const paragraph = (text) => text && element('p', {}, text);

const action = (label, onclick) => button('button', onclick, label);

function show(className, title, ...rest) {
  fill(byId('notice'), element('h2', {}, title), ...rest).className = `notice ${className}`;
  byId('notice').hidden = false;
  for (const id of ['found', 'summary-bar', 'left-out', 'warning', 'query-warning', 'outdated']) byId(id).hidden = true;
}

export function hide() {
  byId('notice').hidden = true;
  byId('found').hidden = byId('summary-bar').hidden = false;
}

export function welcome({ listed, kind }) {
  const samples = [['marble', '6='], ['garble', '1X5='], ['marbble', '4=1D2='], ['marle', '3=1I2=']];
  const key = (keys, effect) => element('span', {}, element('kbd', {}, keys), ` ${effect}`);
  const start = listed ? 'Paste a list above, or drop its file on this page.' : 'Type a name or a phrase, or paste a list.';
  show('', listed ? 'See which names are in the documents' : 'Find it however it was spelled',
    paragraph(`${start} ${kind === 'names' ? 'A name is found in any order and in other spellings, with a score of up to 100.'
      : 'An error is a character that was replaced, added or left out.'}`),
    kind !== 'names' && element('p', { className: 'sample' }, ...samples.flatMap(([text, cigar]) => [marked({ text, cigar }), ' '])),
    element('p', { className: 'keys' }, key('/', 'search'), key('↑ ↓', 'move'), key('Enter', 'open'), key('Esc', 'go back')));
}

/** Updates only the bar and its text once they are shown, so that a screen reader does not repeat the rest. */
export function indexing({ done, message }) {
  if (!byId('indexing')) {
    show('', 'Reading the documents',
      paragraph('You can prepare your search meanwhile. It starts when they have all been read.'),
      element('div', { id: 'indexing', ariaLive: 'off' }, element('progress', { ariaLabel: 'Documents read' }), element('p', {})));
  }
  const [bar, text] = byId('indexing').children;
  if (done === undefined) bar.removeAttribute('value');
  else bar.value = done;
  fill(text, sentence(message));
}

export function endIndexing() {
  if (byId('indexing')) searching();
}

export function searching() {
  show('', 'Searching…', paragraph('Longer names and fewer errors are faster. You can keep typing.'));
}

export function tooShort(pattern, k) {
  show('', 'Keep typing',
    paragraph(`“${pattern}” would match everywhere: it must be longer than the errors allowed, which is ${k}.`),
    action('Allow fewer errors', () => form.stepErrors(-1)));
}

export function noNames(hasRows) {
  if (hasRows) show('', 'No names to find', paragraph('Under “Columns”, set the column that holds them to “Names to find”.'));
  else show('', 'The list has no entries', paragraph('If its only row was taken for a header, change that under “Columns”.'));
}

/** A list keeps its entries in view, so its message stands where the matches would. */
export function noMatches(query, onNarrow) {
  const byScore = query.kind === 'names';
  const loose = query.kind === 'text' && query.loose;
  const offersLoose = query.kind === 'text' && !loose && !query.bothStrands && !query.iupac;
  const ideas = [
    byScore ? 'a lower score' : 'allowing more errors',
    offersLoose && 'ignoring spacing and punctuation',
    !byScore && !query.ignoreCase && !loose && 'ignoring case',
    !byScore && query.wholeWords && 'matching parts of words',
    (query.folder || query.types || query.not) && 'searching all documents, under “More options”',
    query.near && 'not asking for a word nearby',
  ].filter(Boolean);
  const advice = query.onlyId || query.onlySpelling
    ? [paragraph('The search is narrowed to something that was not found.'), action('Show all', () => onNarrow(UNNARROWED))]
    : [
      paragraph(query.baselineFile && `The matches in ${query.baselineFile} are left out.`),
      paragraph(`Try ${new Intl.ListFormat('en', { type: 'disjunction' }).format(ideas)}.`),
      query.hide && action('Show marked matches too', () => onNarrow({ hide: '' })),
      byScore ? action('Lower the least score', score.lower) : action('Allow more errors', () => form.stepErrors(1)),
      offersLoose && action('Ignore spacing and punctuation', () => form.set('loose', true)),
    ];
  if (query.listed) fill(byId('results'), element('div', { className: 'notice' }, element('h2', {}, 'No matches'), ...advice));
  else show('', 'No matches', ...advice);
}

export function noMatchesInTime() {
  fill(byId('results'), element('div', { className: 'notice' }, element('h2', {}, FAILURES.timedOut[0]),
    paragraph('Nothing was found by then, but not every document was searched.')));
}

export function failure({ code, message }, retry) {
  const [title, advice] = FAILURES[code] ?? ['Something went wrong'];
  show('failure', title, paragraph([message && sentence(message), advice].filter(Boolean).join(' ')),
    code === 'missingList' && action('Load a file…', () => byId('file').click()),
    code === 'badBaseline' && action('Search without it', baseline.remove),
    !LASTING_FAILURES.includes(code) && action('Try again', retry));
}
