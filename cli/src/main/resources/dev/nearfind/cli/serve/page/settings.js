// Describes a query in words, for someone who has not seen the page.

import { API_OPTIONS, patternOf, takes } from './query.js';
import { counted } from './words.js';

const KINDS = { text: 'Text', names: 'Names, word by word and in any order', regex: 'Regular expressions' };

const SWITCHES = {
  ignoreCase: 'ignore case',
  wholeWords: 'whole words',
  loose: 'ignore spacing, punctuation, case and accents',
  anyOrder: 'words in any order',
  ignoreAccents: 'ignore accents',
  acrossLines: 'across lines',
  bestPerPlace: 'only the best match at each place',
  bothStrands: 'both strands',
  iupac: 'IUPAC codes',
};

const EDITS = { levenshtein: 'replaced, added or left out', damerau: 'replaced, added, left out or swapped', hamming: 'replaced' };

/** The contract's distance for `near` when none is given. */
const USUAL_WITHIN = 200;

/** Returns pairs of a name and a value. `status` is the server's. */
export function settingsOf(query, list, status) {
  const on = Object.keys(API_OPTIONS).filter((name) => query[name] && takes(query.kind, name));
  const columns = list?.table.columns.filter((name, at) => name && list.roles[at] !== '-');
  const served = status.corpus ?? status.roots;
  const servesAll = status.roots.every((root) => served.includes(root));
  return [
    ['Date', new Date().toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'long' })],
    list ? ['List', `${query.file || 'Typed or pasted'}, ${counted(list.named, 'entry', 'entries')}`] : ['Searched for', patternOf(query)],
    ['Sheet', list?.table.sheet],
    ['Columns used', columns?.join(', ')],
    ['Documents', [...served, servesAll && counted(status.documents, 'document')].filter(Boolean).join(', ')],
    ['Only in the folder', query.folder],
    ['Only the file types', query.types],
    ['Not those that contain', query.not],
    ['Matched as', KINDS[query.kind]],
    query.kind === 'names'
      ? ['Least score', `${query.minScore || status.defaultMinScore} of 100`]
      : ['Errors allowed', `${query.k.replace('%', '% of the length')} (characters ${EDITS[query.distance]})`],
    ['Options', on.map((name) => SWITCHES[name]).filter(Boolean).join('; ')],
    ['Preceded by', on.includes('precededBy') && query.precededBy],
    ['Followed by', on.includes('followedBy') && query.followedBy],
    ['Only near', query.near.trim() && `${query.near} (within ${query.within.trim() || USUAL_WITHIN} characters)`],
    ['Baseline', query.baselineFile && `${query.baselineFile}; its matches are left out`],
  ].filter(([, value]) => value);
}
