// Elements. A string only ever becomes a text node, so nothing from a model is read as markup.
/* exported html, svg, fill, note, facts, checkbox, chooser */

function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child));
  return node;
}

function withAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

function html(tag, attributes, ...children) {
  return fill(withAttributes(document.createElement(tag), attributes), children);
}

function svg(tag, attributes, ...children) {
  return fill(withAttributes(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes), children);
}

function note(text) {
  return html('p', {class: 'note'}, text);
}

// Takes pairs of a name and a value.
function facts(pairs) {
  const fact = ([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value));
  return html('dl', {class: 'facts'}, pairs.filter((pair) => pair).map(fact));
}

function checkbox(label, onChange) {
  const box = html('input', {type: 'checkbox'});
  box.addEventListener('change', () => onChange(box.checked));
  return html('label', {class: 'control'}, box, label);
}

function chooser(id, label, names, onChoice) {
  const select = html('select', {id}, names.map((name) => html('option', {}, name)));
  select.addEventListener('change', () => onChoice(select.selectedIndex));
  return html('label', {}, `${label} `, select);
}
