// Builds elements. Strings become text nodes, so nothing from a document is ever parsed as HTML.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

/** Shows a message in an element, or hides the element if there is none. */
export function say(node, message) {
  node.textContent = message ?? '';
  node.hidden = !message;
}
