// With `serve --originals`: shows the pages of a PDF or a scan beside their text, and offers the file.

import * as api from './api.js';
import { button, byId, element, fill, plain, say } from './dom.js';
import { saveFile } from './tables.js';
import { sentence } from './words.js';

const named = (extensions) => new RegExp(`\\.(${extensions})(\\.(gz|bz2|xz|zst))*(;\\d+)?$`, 'i');
const IMAGE = named('png|jpe?g|tiff?|gif|webp|bmp');

/** These have pages, but nothing that can be drawn. */
const UNDRAWN = named('hocr|x?html?|xml|alto|odg|o?xps|vsdx');

/** The document whose pages are shown, or null. */
let shown = null;

/** A page is drawn only when the reader comes near it. */
const nearby = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) draw(target, shown);
}, { root: byId('viewer-body'), rootMargin: '600px' });

const isDrawn = (doc, { recordKind, field }) => !field && (IMAGE.test(doc) || (recordKind === 'page' && !UNDRAWN.test(doc)));

export function clear() {
  nearby.disconnect();
  shown?.loading.abort();
  shown?.urls.forEach((url) => URL.revokeObjectURL(url));
  shown = null;
  byId('download-original').hidden = byId('original-warning').hidden = true;
}

/** Takes the first answer for a document. onPageCount is told how many pages the file has, once that is known. */
export function offer({ doc, parts, original }, onPageCount) {
  const usable = Boolean(original && !original.changed);
  shown = usable ? { doc, onPageCount, loading: new AbortController(), urls: [], queue: Promise.resolve() } : null;
  byId('viewer').classList.toggle('with-pages', usable && parts.some((part) => isDrawn(doc, part)));
  say(byId('original-warning'), original?.changed
    && `The file ${original.name} has changed or gone since it was indexed, so it is not shown. This is the text that it had then.`);
  if (!usable) return;
  Object.assign(byId('download-original'), {
    hidden: false,
    title: plain(`Download ${original.name}`),
    onclick: () => api.originalFile(doc).then(
      (file) => saveFile(file, original.name), (error) => say(byId('original-warning'), sentence(error.message))),
  });
}

/** Returns the frame for the picture of a part's page, or null. Its size is fixed, so the text does not move when it fills. */
export function pictureOf(part) {
  if (!shown || !isDrawn(shown.doc, part)) return null;
  const frame = element('figure', { page: part.recordNumber ?? 1 }, element('p', {}, 'Drawing the original page…'));
  nearby.observe(frame);
  return frame;
}

/** Pages are drawn one at a time, and those that were scrolled past meanwhile wait until they come back. */
function draw(frame, state) {
  state.queue = state.queue.then(async () => {
    const { top, bottom } = frame.getBoundingClientRect();
    if (frame.drawn || !frame.isConnected || bottom < -innerHeight || top > 2 * innerHeight + 600) return;
    frame.drawn = true;
    try {
      const { picture, pages } = await api.originalPage(state.doc, frame.page, state.loading.signal);
      if (state !== shown) return;
      const src = URL.createObjectURL(picture);
      state.onPageCount(pages);
      state.urls.push(src);
      const zoom = () => {
        frame.parentNode.classList.toggle('zoomed');
        frame.scrollIntoView({ block: 'start' });
      };
      fill(frame, Object.assign(button('', zoom, element('img', { src, alt: `The original of page ${frame.page}` })), { title: 'Larger or smaller' }));
    } catch (error) {
      if (!api.isAbort(error)) fill(frame, element('p', {}, sentence(error.message)));
    }
  });
}
