// Lays out stored text as numbered lines, with matches marked. Positions count code points.

import { element } from './dom.js';
import { differences } from './marks.js';

/** Returns a line's nodes. Where matches overlap, it marks the current match, or else the first. */
function nodesOf(characters, start, matches, current) {
  const end = start + characters.length;
  const nodes = [];
  let at = start;
  for (const match of matches) {
    if (match.end <= at || match.start > end || (match.start < at && at > start)) continue;
    const [from, to] = [Math.max(match.start, start), Math.min(match.end, end)];
    nodes.push(
      characters.slice(at - start, from - start).join(''),
      element('mark', { className: match === current ? 'current' : '' },
        ...differences(match, from - match.start, to - match.start)));
    at = to;
  }
  return [...nodes, characters.slice(at - start).join('')];
}

export function linesOf(excerpt, matches, current) {
  const apart = matches.filter((match) => match === current || match.end <= current.start || match.start >= current.end)
    .sort((a, b) => a.start - b.start);
  const lines = document.createDocumentFragment();
  let start = excerpt.start;
  excerpt.text.replace(/\n$/, '').split('\n').forEach((text, index) => {
    const characters = Array.from(text);
    const line = element('div', { className: 'text-line' },
      element('span', { dir: 'auto' }, ...nodesOf(characters, start, apart, current)));
    line.dataset.line = excerpt.line + index;
    lines.append(line);
    start += characters.length + 1;
  });
  return lines;
}
