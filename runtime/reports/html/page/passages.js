// The algebra that the program has written out: headings, prose, formulas and tables.
/* global html */
/* exported passageViews, splitAtHeadings, algebraSection */

function formulaRow({lead, pieces, isCut}) {
  const terms = pieces.map((piece) => [' ', html('span', {class: 'term'}, piece)]);
  if (isCut) return html('p', {class: 'formula derived'}, lead, terms);
  return html('p', {class: 'formula'}, lead && html('span', {class: 'lead'}, lead.trim()), html('span', {}, terms));
}

function passageTable({table: [titles, ...rows], sides}) {
  const row = (tag) => (cells) => html('tr', {}, cells.map((cell, k) => html(tag, {class: sides[k]}, cell)));
  return html('div', {class: 'scroll'},
    html('table', {class: 'duals'}, html('thead', {}, row('th')(titles)), html('tbody', {}, rows.map(row('td')))));
}

// Neighbouring formulas with a label share their columns.
function passageViews(passages) {
  const views = [];
  let listing = null;
  for (const passage of passages) {
    const isListed = Boolean(passage.lead) && !passage.isCut;
    if (isListed && !listing) views.push(listing = html('div', {class: 'listing'}));
    if (isListed) listing.append(formulaRow(passage));
    else if (passage.pieces) views.push(formulaRow(passage));
    else if (passage.table) views.push(passageTable(passage));
    else if (passage.heading) views.push(html('h3', {}, passage.heading));
    else views.push(html('p', {}, passage.prose.split('`').map((text, k) => k % 2 ? html('code', {}, text) : text)));
    if (!isListed) listing = null;
  }
  return views;
}

function splitAtHeadings(passages) {
  const parts = [];
  for (const passage of passages) {
    if (passage.heading || !parts.length) parts.push([]);
    parts[parts.length - 1].push(passage);
  }
  return parts;
}

function algebraSection({model, parts}) {
  const card = (passages) => html('div', {class: 'card'}, passageViews(passages));
  return model.length + parts.length > 0 && html('section', {id: 'algebra'}, html('h2', {}, 'The algebra'),
    html('div', {class: 'cards'}, model.length && card([{heading: 'The model'}, ...model]),
      splitAtHeadings(parts).map(card)));
}
