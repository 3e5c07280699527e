// A program in stages: its scenario tree, the cost-to-go of a single state, and fans of its paths.
/* global html, svg, fill, note, legend, Chart, extent, padded, number, decimal, counted, shortened, chooser */
/* exported policySection */

// Leaves stand below each other, and a parent beside the middle of its children.
function scenarioTree({root, stages, isSimulated}) {
  const nodes = [];
  let leaves = 0;
  (function place(node, parent, depth) {
    const own = {...node, parent, depth};
    const children = node.children.map((child) => place(child, own, depth + 1));
    own.row = children.length ? (children[0].row + children[children.length - 1].row) / 2 : leaves++;
    nodes.push(own);
    return own;
  })(root, null, 0);
  const depth = Math.max(...nodes.map((node) => node.depth));
  const [across, down] = [150, 26];
  const [width, height] = [depth * across + 130, leaves * down + 44];
  const [x, y] = [(node) => 40 + node.depth * across, (node) => 50 + node.row * down];
  const text = (left, top, anchor, words, style = '') =>
    svg('text', {x: left, y: top, 'text-anchor': anchor, class: style}, words);
  const picture = svg('svg', {viewBox: `0 0 ${width} ${height}`, role: 'img', style: `width: ${width / 16}rem`,
    'aria-label': `The scenario tree, with ${counted(nodes.length, 'node')} drawn`},
  stages.slice(0, depth + 1).map((name, k) => text(x({depth: k}), 16, 'middle', shortened(name, 14), 'halo')),
  nodes.map((node) => node.parent && svg('path', {class: 'axis',
    d: `M${x(node.parent)},${y(node.parent)}h12V${y(node)}H${x(node)}`})),
  nodes.map((node) => [
    svg('circle', {cx: x(node), cy: y(node), r: 5, class: 'mark lower'}),
    node.parent && node.parent.children.length > 1 && text(x(node) - 9, y(node) - 5, 'end',
      `${shortened(node.name, 9)} ${number(node.probability, 3)}`, 'small'),
    text(x(node) + (node.children.length ? 16 : 9), y(node) + (node.children.length ? 15 : 5), 'start',
      `${node.objective === null ? '' : decimal(node.objective, 5)}${node.goesOn ? ' …' : ''}`, 'small cost')]));
  const parts = isSimulated ? '' : ', and a node its own part of the objective';
  const rest = nodes.some((node) => node.goesOn) ? ' At “…”, the tree goes on.' : '';
  return html('figure', {id: 'scenario-tree'}, html('figcaption', {}, 'The scenario tree'),
    html('div', {class: 'scroll'}, picture),
    note(`A branch has its outcome and its probability${parts}.${rest}`));
}

// One of several pictures at a time.
function gallery(id, title, label, names, draw) {
  const body = html('div', {}, draw(0));
  return html('figure', {id}, html('div', {class: 'bar'}, html('figcaption', {}, title),
    names.length > 1 && chooser(`${id}-choice`, label, names, (k) => fill(body, draw(k)))), body);
}

function curveChart({stage, state, points}, sign) {
  const worths = points.map(([, worth]) => worth).filter(Number.isFinite);
  if (!worths.length) return note('The cuts exclude every state.');
  const chart = new Chart(`The expected objective from stage ${stage} on, against ${state}`,
    {range: extent(points.map(([level]) => level)), title: state},
    {range: padded(extent(worths), 0.06), title: `objective from ${stage} on`}, 320);
  chart.line(points, 'lower');
  return [chart.node, note(`As the cuts know it: exact at the states that the policy reaches, and ${
    sign > 0 ? 'at most' : 'at least'} the true one elsewhere.${
    worths.length < points.length ? ' Where the line breaks, a later stage would be infeasible.' : ''}`)];
}

function fanChart({name, bands, paths}, {stages, isSimulated, paths: count}) {
  const known = bands.map((band, k) => band && [k + 1, band]).filter((band) => band);
  const values = [...known.flatMap(([, band]) => band), ...paths.flat()].filter(Number.isFinite);
  const chart = new Chart(`${name} at each stage`,
    {range: [1, bands.length], title: 'stage', isWhole: true, format: (k) => shortened(stages[k], 8)},
    {range: padded(extent(values), 0.06), title: name}, 320);
  const edge = (rank) => known.map(([stage, band]) => [stage, band[rank]]);
  for (const rank of [0, 1]) chart.area([...edge(rank), ...edge(4 - rank).reverse()], 'fan');
  for (const path of paths) chart.line(path.map((level, k) => [k + 1, level]), 'strand');
  chart.line(edge(2), 'lower');
  return [chart.node,
    legend([{name: 'the median', line: 'lower'}, {name: 'the middle 50% and 90%', area: 'fan'},
      {name: 'single paths', line: 'strand'}]),
    note(`Over ${counted(count, isSimulated ? 'simulated path' : 'scenario')}.`)];
}

function policySection(policy, sign) {
  const {curves, fans} = policy;
  return html('section', {id: 'policy'}, html('h2', {}, 'The stages'),
    html('div', {class: 'pair'},
      fans.length && gallery('fan', 'The paths', 'Of', fans.map((fan) => fan.name), (k) => fanChart(fans[k], policy)),
      curves.length && gallery('cost-to-go', 'The cost-to-go', 'From', curves.map((curve) => curve.stage),
        (k) => curveChart(curves[k], sign))),
    scenarioTree(policy));
}
