// Formats numbers, sizes and document names for display.

import { element } from './dom.js';

export const number = (n) => n.toLocaleString('en');

export const counted = (n, one, many = `${one}s`) => `${number(n)} ${n === 1 ? one : many}`;

export const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

export const errorsOf = (n) => (n === 0 ? 'exact' : counted(n, 'error'));

export function size(bytes) {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Names the record and field of a match; empty in a plain document. */
export function recordOf(match) {
  return [match.recordNumber && `record ${match.record}`, match.field].filter(Boolean).join(' · ');
}

export function documentName(name) {
  const cut = name.lastIndexOf('/') + 1;
  return element('bdi', {}, element('span', { className: 'folder' }, name.slice(0, cut)), name.slice(cut));
}
