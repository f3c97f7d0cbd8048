// Builds elements. Strings become text nodes, so nothing from a document is ever parsed as HTML.

/** The invisible characters that change the direction of the text after them. */
const DIRECTION_CONTROL = /([\u202A-\u202E\u2066-\u2069])/g;

const codeOf = (control) => `U+${control.charCodeAt(0).toString(16).toUpperCase()}`;

export const byId = (id) => document.getElementById(id);

/** Returns text for a title or a tooltip, with its direction controls spelled out. */
export const plain = (text) => text.replace(DIRECTION_CONTROL, (control) => `<${codeOf(control)}>`);

/** An override can disguise a name, so it gets a label. The other controls are usual in Arabic and Hebrew. */
function placeholderOf(control) {
  const isOverride = control === '\u202D' || control === '\u202E';
  return element('span', { className: 'control', title: `${codeOf(control)}, which changes the direction of text` },
    isOverride && codeOf(control));
}

function nodesOf(child) {
  if (typeof child !== 'string') return [child];
  return child.split(DIRECTION_CONTROL).map((part, at) => (at % 2 ? placeholderOf(part) : part));
}

/** Replaces the children of a node, leaving out those that are false or empty. */
export function fill(node, ...children) {
  node.replaceChildren(...children.filter(Boolean).flatMap(nodesOf));
  return node;
}

export function element(tag, properties, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export const button = (className, onclick, ...children) => element('button', { type: 'button', className, onclick }, ...children);

/** Shows a message in an element, or hides the element if there is none. */
export function say(node, message) {
  fill(node, message).hidden = !message;
}

/** Shows or hides the panel that a button controls. */
export function expand(control, expanded = control.ariaExpanded !== 'true') {
  control.ariaExpanded = expanded;
  byId(control.getAttribute('aria-controls')).hidden = !expanded;
}
