// Lays out stored text as numbered lines, with matches marked. Positions count code points.

import { element } from './dom.js';
import { differences } from './highlight.js';

/** Tells the matches of one text apart, whichever answer they came in. */
export const keyOf = ({ start, end, id, pattern, strand }) => JSON.stringify([start, end, id, pattern, strand]);

/** Splits a part of a document into lines, each with its node and, so far, no matches. */
export function linesOf(part) {
  let start = part.start;
  return part.text.replace(/\n$/, '').split('\n').map((text, index) => {
    const node = element('div', { className: 'text-line' }, element('span', { dir: 'auto' }, text));
    node.dataset.line = part.line + index;
    const line = { node, text, start, end: start + Array.from(text).length, matches: new Map() };
    start = line.end + 1;
    return line;
  });
}

/** Returns those of some sorted lines that a match lies in. */
export function linesHolding(lines, { start, end }) {
  let from = 0;
  for (let to = lines.length; from < to;) {
    const middle = (from + to) >> 1;
    if (lines[middle].end < start) from = middle + 1;
    else to = middle;
  }
  let to = from;
  while (to < lines.length && lines[to].start < end) to++;
  return lines.slice(from, to);
}

/** Returns whether a line still has the text that the search found in it. */
export function agrees(line, match) {
  line.characters ??= Array.from(line.text);
  const [from, to] = [Math.max(match.start, line.start), Math.min(match.end, line.end)];
  return line.characters.slice(from - line.start, to - line.start).join('')
    === Array.from(match.text).slice(from - match.start, to - match.start).join('');
}

/** Draws a line's matches. Where they overlap, the current one is whole, and the others mark what is left of them. */
export function draw(line, currentKey) {
  const owners = new Array(line.characters.length).fill(null);
  for (const match of [...[...line.matches.values()].reverse(), line.matches.get(currentKey)].filter(Boolean)) {
    owners.fill(match, Math.max(0, match.start - line.start), match.end - line.start);
  }
  const text = element('span', { dir: 'auto' });
  for (let from = 0, to = 0; from < owners.length; from = to) {
    const match = owners[from];
    while (to < owners.length && owners[to] === match) to++;
    const shift = line.start - match?.start;
    text.append(match
      ? element('mark', { match, className: match === line.matches.get(currentKey) ? 'current' : '' }, ...differences(match, from + shift, to + shift))
      : element('span', {}, line.characters.slice(from, to).join('')));
  }
  line.node.replaceChildren(text);
}
