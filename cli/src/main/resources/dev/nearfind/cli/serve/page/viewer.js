// The dialog in which a match is read within its document, and reviewed.

import * as address from './address.js';
import * as api from './api.js';
import * as loader from './document-loader.js';
import * as documentText from './document-text.js';
import { byId, element, fill, say } from './dom.js';
import { shortcutOf } from './keys.js';
import * as results from './results.js';
import * as review from './review.js';
import { documentName, qualityOf, recordOf, sentence, strandOf } from './words.js';

const dialog = byId('viewer');
const body = byId('viewer-body');

/** The place in the results that the reader has reached. */
let index = 0;

function showFailure(error) {
  if (!api.isAbort(error)) say(byId('viewer-warning'), `${sentence(error.message)} Close this and search again.`);
}

function describe(match) {
  const place = [recordOf(match), `line ${match.line}, column ${match.column}`, strandOf(match), qualityOf(match)];
  const parts = [results.entryOf(match), ...place.map((text) => text && element('bdi', {}, text))].filter(Boolean);
  byId('viewer-name').replaceChildren(documentName(match.doc));
  if (byId('viewer-match').contains(document.activeElement)) body.focus();
  fill(byId('viewer-match'), review.addControls(
    element('div', {}, element('p', { id: 'viewer-place' }, ...parts.flatMap((part, at) => [at && ' · ', part]))), match, body));
  byId('previous').disabled = index === 0;
  byId('next').disabled = index === results.matches.length - 1 && byId('more').hidden;
  if (document.activeElement.disabled || !dialog.contains(document.activeElement)) body.focus();
}

/** Beside an original, the top of the page is a better place than the middle, if the match is then in view. */
function scrollToCurrent() {
  const mark = body.querySelector('.current');
  const page = mark?.closest('.part:has(figure)');
  const fits = page && mark.getBoundingClientRect().bottom - page.getBoundingClientRect().top < 0.8 * body.clientHeight;
  (fits ? page : mark)?.scrollIntoView({ block: fits ? 'start' : 'center' });
}

export async function open(at) {
  index = at;
  const match = results.matches[index];
  if (!dialog.open) address.showDialog(dialog);
  describe(match);
  say(byId('viewer-warning'), '');
  try {
    if (!loader.isLoaded(match.doc) || !documentText.choose(match)) {
      await loader.load(match, results.request);
      if (!documentText.choose(match)) throw new Error('this document has changed since the search');
    }
    scrollToCurrent();
    await loader.markMatches();
  } catch (error) {
    showFailure(error);
  }
}

/** A click on another match in the text makes it the one under review. */
function chooseClicked({ target }) {
  const { match } = target.closest('mark') ?? {};
  if (!match || !getSelection().isCollapsed) return;
  const listed = results.indexOf(match);
  if (listed >= 0) index = listed;
  documentText.choose(match);
  describe(match);
}

function extendOnScroll() {
  const extend = ({ id }) => loader.extend(id).catch(showFailure);
  const observer = new IntersectionObserver((entries) => entries.forEach(({ target, isIntersecting }) => isIntersecting && extend(target)),
    { root: body, rootMargin: '300px' });
  for (const control of [byId('earlier'), byId('later')]) {
    control.onclick = () => extend(control);
    observer.observe(control);
  }
}

/** Wires the viewer. loadMore fetches the next page of matches, if there is one. */
export function listen(loadMore) {
  let stepping = Promise.resolve();
  // Steps wait for each other, so that none is lost while more matches are fetched.
  const step = (by) => {
    stepping = stepping.then(async () => {
      if (index + by === results.matches.length) await loadMore();
      if (dialog.open && results.matches[index + by]) open(index + by);
    });
  };
  byId('previous').onclick = () => step(-1);
  byId('next').onclick = () => step(1);
  byId('close').onclick = () => dialog.close();
  body.onclick = chooseClicked;
  extendOnScroll();
  dialog.onkeydown = (event) => {
    const key = shortcutOf(event);
    if (key === 'n' || key === 'p') step(key === 'n' ? 1 : -1);
    else if (review.press(byId('viewer-match').firstChild, key)) event.preventDefault();
  };
  dialog.onmousedown = ({ target }) => target !== dialog || dialog.close();
  dialog.onclose = () => {
    if (dialog.open) return;
    loader.unload();
    // The browser has already put the focus back on the match that was opened first.
    if (document.activeElement.matches('#results *, #viewer *, body')) results.focus(index);
  };
}
