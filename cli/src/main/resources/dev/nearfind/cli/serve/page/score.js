// The slider for the least score of a name.

import { byId, fill } from './dom.js';

const slider = byId('minScore');

/** Empty until the user moves the slider, so that the server's default applies. */
let chosen = '';
let usual = null;

function show() {
  slider.value = chosen || usual;
  fill(byId('score-value'), String(chosen || usual || ''));
}

export const read = () => ({ minScore: chosen });

export function write({ minScore }) {
  chosen = minScore;
  show();
}

export function setDefault(score) {
  usual = score;
  show();
}

export function lower() {
  slider.value -= 10;
  slider.dispatchEvent(new Event('input', { bubbles: true }));
}

/** This listener runs before the form's, which then reads the score. */
export function listen() {
  slider.addEventListener('input', () => write({ minScore: slider.value }));
}
