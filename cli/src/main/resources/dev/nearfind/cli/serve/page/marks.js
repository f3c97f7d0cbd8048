// Marks a match, and within it the characters that differ from the pattern.

import { element } from './dom.js';

/**
 * Returns the nodes for the characters of a match from `from` up to `to`. In its CIGAR string, I is
 * a character that only the pattern has, and every other letter stands for characters of the text.
 */
export function differences({ text, cigar }, from = 0, to = Infinity) {
  const characters = Array.from(text);
  const nodes = [];
  let at = 0;
  for (const [, digits, edit] of cigar.matchAll(/(\d+)(\D)/g)) {
    if (edit === 'I') {
      if (at >= from && at <= to) nodes.push(element('span', { className: 'missing', title: `${digits} missing` }));
      continue;
    }
    const end = at + Number(digits);
    const part = characters.slice(Math.max(at, from), Math.min(end, to)).join('');
    if (part) nodes.push(edit === '=' ? part : element('span', { className: 'differs' }, part));
    at = end;
  }
  return nodes;
}

export const marked = (match) => element('mark', {}, ...differences(match));
