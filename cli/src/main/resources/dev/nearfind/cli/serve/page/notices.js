// The messages shown instead of results. Each says what the user can do next.

import { byId, element } from './dom.js';
import { marked } from './marks.js';
import { sentence } from './words.js';

const FAILURES = {
  unreachable: ['Cannot reach the server', 'Check that nearfind serve is still running.'],
  unauthorized: ['A token is needed', 'Try again to enter it.'],
  indexUnavailable: ['The index is not available', 'Run nearfind index, and then try again.'],
  busy: ['The server is busy'],
  tooLarge: ['The query is too large', 'Shorten the list, or use nearfind search -f.'],
  timedOut: ['The search ran out of time', 'Allow fewer errors, or use a longer pattern.'],
  badRequest: ['This cannot be searched for', 'Change the text, or the errors allowed.'],
};

const paragraph = (text) => text && element('p', {}, text);

const action = (label, onclick) => element('button', { type: 'button', className: 'button', onclick }, label);

function show(className, title, ...rest) {
  const notice = byId('notice');
  notice.className = className;
  notice.replaceChildren(element('h2', {}, title), ...rest.filter(Boolean));
  notice.hidden = false;
  byId('found').hidden = true;
}

export function hide() {
  byId('notice').hidden = true;
  byId('found').hidden = false;
}

export function welcome() {
  const samples = [['marble', '6='], ['garble', '1X5='], ['marbble', '4=1D2='], ['marle', '3=1I2=']];
  const key = (keys, effect) => element('span', {}, element('kbd', {}, keys), ` ${effect}`);
  show('', 'Find it however it was spelled',
    paragraph('Type a word or a phrase, or paste a list. An error is a character that was replaced, added or left out.'),
    element('p', { className: 'sample' }, ...samples.flatMap(([text, cigar]) => [marked({ text, cigar }), ' '])),
    element('p', { className: 'keys' }, key('/', 'search'), key('↑ ↓', 'move'), key('Enter', 'open'), key('Esc', 'go back')));
}

export function searching() {
  show('', 'Searching…', paragraph('Longer patterns and fewer errors are faster. You can keep typing.'));
}

export function tooShort(pattern, k, allowFewer) {
  show('', 'Keep typing',
    paragraph(`“${pattern}” would match everywhere: a pattern must be longer than the errors allowed, which is ${k}.`),
    action('Allow fewer errors', allowFewer));
}

export function noMatches(query, { allowMore, showAll }) {
  if (query.onlyPattern || query.onlySpelling) {
    show('', 'No matches', paragraph('The search is narrowed to something that was not found.'), action('Show all', showAll));
    return;
  }
  const ideas = [
    'allowing more errors',
    !query.ignoreCase && 'ignoring case',
    !query.ignoreAccents && 'ignoring accents',
    query.wholeWords && 'matching parts of words',
  ].filter(Boolean);
  const list = new Intl.ListFormat('en', { type: 'disjunction' }).format(ideas);
  show('', 'No matches', paragraph(`Try ${list}.`), action('Allow more errors', allowMore));
}

export function failure({ code, message }, retry) {
  const [title, advice] = FAILURES[code] ?? ['Something went wrong'];
  show('failure', title, paragraph([message && sentence(message), advice].filter(Boolean).join(' ')),
    code !== 'badRequest' && action('Try again', retry));
}
