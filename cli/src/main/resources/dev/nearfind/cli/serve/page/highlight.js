// Marks a match, and within it the characters that differ from the pattern.

import { element, fill } from './dom.js';

/**
 * Returns the nodes for the characters of a match from `from` up to `to`. In its CIGAR string, I is
 * a character that only the pattern has, and every other letter stands for characters of the text.
 */
export function differences({ text, score, cigar, textCigar = cigar }, from = 0, to = Infinity) {
  const characters = Array.from(text);
  // A name in another script differs in every letter, which is no use to underline.
  if (!textCigar || (score && !/(\d\d|[3-9])=/.test(textCigar))) return [characters.slice(from, to).join('')];
  const nodes = [];
  let at = 0;
  for (const [, digits, edit] of textCigar.matchAll(/(\d+)(\D)/g)) {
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

/** Puts the nodes of a match on one line, with a sign for each line break and the blanks around it. */
export function oneLine(nodes) {
  const withSigns = (text) => text.split(/([^\S\n]*\n\s*)/)
    .map((part, at) => (at % 2 ? element('span', { className: 'break', title: 'line break' }, ' ↵ ') : part));
  return nodes.flatMap((node) => {
    if (typeof node === 'string') return withSigns(node);
    return fill(node, ...[...node.childNodes].flatMap((child) => (child instanceof Text ? withSigns(child.data) : child)));
  });
}

export const marked = (match) => element('mark', {}, ...oneLine(differences(match)));
