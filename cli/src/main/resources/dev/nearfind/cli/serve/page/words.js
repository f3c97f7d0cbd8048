// Formats numbers, sizes and document names for display.

import { element } from './dom.js';

export const number = (n) => n.toLocaleString('en');

export const counted = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;

/** A message that starts with the name of a file keeps its case. */
export const sentence = (text) => `${text.replace(/^\p{Ll}(?=\p{L}*(:? |$))/u, (first) => first.toUpperCase())}.`;

export const errorsOf = (n) => (n === 0 ? 'exact' : counted(n, 'error'));

/** Says how good a match is: by its score if it has one, and else by its errors. */
export const qualityOf = ({ score, errors }) => (score ? `score ${score}` : errorsOf(errors));

export function size(bytes) {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Names the page, sheet, slide or other record of a match, and its field; empty in a plain document. */
export function recordOf(match) {
  return [match.record !== undefined && `${match.recordKind} ${match.record}`, match.field].filter(Boolean).join(' · ');
}

export const strandOf = ({ strand }) => strand && (strand === '+' ? 'forward strand' : 'reverse strand');

/** Returns the nodes that name an entry of a list: its id, if it has one to show, and its pattern. */
export const entryName = (id, pattern) => [id && element('bdi', { className: 'id' }, id), id && ' ', element('bdi', {}, pattern)];

export function documentName(name) {
  const cut = name.lastIndexOf('/') + 1;
  return element('bdi', {}, element('span', { className: 'folder' }, name.slice(0, cut)), name.slice(cut));
}
