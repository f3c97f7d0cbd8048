// The text of the open document: a section for each page or other record, with the matches marked.

import { byId, element } from './dom.js';
import { agrees, draw, keyOf, linesHolding, linesOf } from './lines.js';
import { recordOf } from './words.js';

/** The sections that are shown, by record and field. Each has its `lines` in order, and the `node` that holds them. */
const sections = new Map();

let current = null;

const placeOf = ({ recordNumber, field }) => JSON.stringify([recordNumber, field]);

const linesWith = (match) => linesHolding(sections.get(placeOf(match))?.lines ?? [], match);

function redraw(lines) {
  const currentLines = new Set(current ? linesWith(current) : []);
  for (const line of new Set(lines)) {
    if (line.matches.size) draw(line, currentLines.has(line) && keyOf(current));
  }
}

export function clear() {
  sections.clear();
  current = null;
  byId('viewer-text').replaceChildren();
}

/** Adds parts after the text, or before it. `pictureOf` returns the node to show beside a part, if any. */
export function add(parts, atStart, pictureOf) {
  const put = atStart ? 'prepend' : 'append';
  for (const part of atStart ? parts.toReversed() : parts) {
    if (!sections.has(placeOf(part))) {
      const node = element('div', { className: 'lines' });
      const title = recordOf(part);
      byId('viewer-text')[put](element('section', { className: 'part' }, title && element('h3', {}, element('bdi', {}, title)), node, pictureOf(part)));
      sections.set(placeOf(part), { node, lines: [] });
    }
    const section = sections.get(placeOf(part));
    const lines = linesOf(part);
    const nodes = document.createDocumentFragment();
    for (const line of lines) nodes.append(line.node);
    section.node[put](nodes);
    section.lines = atStart ? lines.concat(section.lines) : section.lines.concat(lines);
    section.node.classList.toggle('blank', section.lines.every(({ text }) => !text.trim()));
  }
}

/** Marks those of some matches that lie in the text that is shown. */
export function mark(matches) {
  redraw(matches.flatMap((match) => linesWith(match)
    .filter((line) => !line.matches.has(keyOf(match)) && agrees(line, match) && line.matches.set(keyOf(match), match))));
}

/** Makes a match the current one. Returns whether the text that is shown has it. */
export function choose(match) {
  const former = current ? linesWith(current) : [];
  current = match;
  mark([match]);
  const lines = linesWith(match);
  redraw([...former, ...lines]);
  return lines.length > 0 && lines.every((line) => line.matches.has(keyOf(match)));
}
