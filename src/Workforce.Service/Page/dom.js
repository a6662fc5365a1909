// Elements are built from nodes and text, never from markup, so a name in a user's file stays text.

const svgTags = new Set(['svg', 'path', 'line', 'text', 'tspan', 'circle', 'rect', 'title']);

/** h('a.button', {href}, 'text'): a tag with classes, optional attributes and on... handlers, and children. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = svgTags.has(tag) ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  element.handlers = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element[name] = element.handlers[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  if (classes.length) element.classList.add(...classes);
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) element.append(child);
  }
  return element;
}

/** Stands for an element that is built only if the one in its place was built for another `key`. */
export const lazy = (key, build) => Object.assign(h('tr', {'data-lazy': true}), {builtFor: key, build});

const built = row => Object.assign(row.build(), {builtFor: row.builtFor});

function whole(node) {
  if (node.build) return built(node);
  node.querySelectorAll?.('[data-lazy]').forEach(row => row.replaceWith(built(row)));
  return node;
}

/** Changes `old` to match `fresh` in place, so that a refresh takes away neither focus, typing nor a click. */
export function morph(old, fresh) {
  if (fresh.build) return old.builtFor === fresh.builtFor || morph(old, built(fresh));
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id) return old.replaceWith(whole(fresh));
  old.builtFor = fresh.builtFor;
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  for (const {name} of [...old.attributes]) {
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const {name, value} of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of Object.keys({...old.handlers, ...fresh.handlers})) old[name] = fresh.handlers[name] ?? null;
  old.handlers = fresh.handlers;
  const before = [...old.childNodes], after = [...fresh.childNodes];
  after.forEach((child, i) => i < before.length ? morph(before[i], child) : old.append(whole(child)));
  before.slice(after.length).forEach(child => child.remove());
}
