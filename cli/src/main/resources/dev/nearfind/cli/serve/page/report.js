// Gathers the outcome of a screening, and saves it as one HTML file that needs nothing else to be read or printed.

import * as api from './api.js';
import { AROUND, outlineOf, unreadIn } from './exports.js';
import * as marks from './marks.js';
import { reportOf } from './report-layout.js';
import { requestOf } from './request.js';
import { settingsOf } from './settings.js';
import { saveFile } from './tables.js';
import { counted } from './words.js';

/** The report holds text from the documents, so it may load and run nothing. */
const HEAD = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Screening report</title>`;

/** Sorts every match under its entry, by its verdict. Matches with no verdict are only counted, unless they have a note. */
async function entriesOf(outline, request) {
  const entries = new Map();
  for (const { id, pattern } of outline.patterns) {
    if (!entries.has(id)) entries.set(id, { id, names: [], confirmed: [], dismissed: [], noted: [], open: 0 });
    entries.get(id).names.push(pattern);
  }
  // Two names of one entry may match the same place, which is listed once.
  const listed = new Set();
  for await (const match of api.allMatches({ ...request, around: AROUND })) {
    const { verdict, note } = marks.get(match.fingerprint);
    const entry = entries.get(match.id);
    const place = JSON.stringify([match.fingerprint, match.doc, match.record, match.field, match.start]);
    if (listed.has(place)) continue;
    if (verdict || note) {
      listed.add(place);
      entry[verdict || 'noted'].push({ ...match, note });
    }
    if (!verdict) entry.open++;
  }
  return [...entries.values()];
}

/** Counts the confirmed matches of these entries that the search no longer finds, which the report would drop in silence. */
function lostConfirmations(entries) {
  const found = new Set(entries.flatMap(({ confirmed }) => confirmed.map(({ fingerprint }) => fingerprint)));
  const sought = new Set(entries.flatMap(({ names }) => names));
  return marks.all().filter(({ verdict, pattern, fingerprint }) => verdict === 'confirmed' && sought.has(pattern) && !found.has(fingerprint)).length;
}

/** An export does not say whether a record is a page, a sheet or a slide, so that is asked once for each document. */
async function addRecordKinds(matches) {
  const kinds = new Map();
  for (const match of matches.filter(({ record }) => record !== undefined)) {
    if (!kinds.has(match.doc)) {
      kinds.set(match.doc, (await api.documentText({ doc: match.doc })).parts.find(({ recordKind }) => recordKind)?.recordKind);
    }
    match.recordKind = kinds.get(match.doc) ?? 'record';
  }
}

export async function save(query, list) {
  const request = await requestOf({ ...query, hide: '' }, list);
  const outline = await outlineOf(request);
  const entries = await entriesOf(outline, request);
  await addRecordKinds(entries.flatMap(({ confirmed, dismissed, noted }) => [...confirmed, ...dismissed, ...noted]));
  const lost = lostConfirmations(entries);
  const body = reportOf({
    settings: settingsOf(query, list, await api.status()),
    entries,
    showsIds: list?.showsIds,
    hasBaseline: Boolean(query.baselineFile),
    leftOut: outline.leftOut ?? [],
    unread: unreadIn(outline),
    skipped: (await api.notices('skipped', 0)).counts.skipped,
    warnings: [
      lost && `${counted(lost, 'match that was confirmed earlier is', 'matches that were confirmed earlier are')} not among those of this search`,
      ...outline.warnings?.filter((warning) => !warning.startsWith('entries left out')) ?? [],
    ],
  });
  const style = await (await fetch('report.css')).text();
  const name = saveFile(new Blob([HEAD, `<style>${style}</style>`, body.outerHTML, '</html>\n']), 'nearfind-report.html');
  return { name, unread: unreadIn(outline).length, listsUnread: true };
}
