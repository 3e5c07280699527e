// The single tree: its nodes, the cuts that were added at them, and why each leaf was closed.
/* global html, svg, fill, note, legend, markAt, decimal, counted, shortened */
/* exported treeFigure */

// Leaves stand side by side, and a parent midway above its children. Returns the numbers of leaves and levels.
function layOut(nodes) {
  const children = new Map(nodes.map((node) => [node.id, []]));
  for (const node of nodes) if (children.has(node.parent)) children.get(node.parent).push(node);
  let [leaves, levels] = [0, 0];
  (function place(node, above, depth) {
    const own = children.get(node.id).sort((a, b) => b.down - a.down);
    own.forEach((child) => place(child, node, depth + 1));
    levels = Math.max(levels, depth + 1);
    const column = own.length ? (own[0].column + own[own.length - 1].column) / 2 : leaves++;
    Object.assign(node, {above, depth, column});
  })(nodes[0], null, 0);
  return [leaves, levels];
}

function nodeInWords(node) {
  const fate = {open: 'still open', branched: 'branched', empty: 'no feasible point',
    closed: node.solved ? 'closed by its bound' : 'closed by its parent’s bound, unsolved'}[node.state];
  return [node.branch || 'the root', fate, Number.isFinite(node.bound) && `bound ${decimal(node.bound)}`,
    node.cuts && counted(node.cuts, 'cut'), node.incumbent && 'a better solution'].filter((part) => part).join(', ');
}

function nodeShape(node) {
  return node.incumbent ? 'diamond' : {empty: 'down', closed: 'square'}[node.state] || 'dot';
}

// `show` marks the nodes of a step, and dims those that come later.
function treeFigure({nodes: given, restarts, cutShort}) {
  const [leaves, levels] = layOut(given);
  const nodes = given.filter((node) => node.depth !== undefined);
  const longest = Math.max(...nodes.map((node) => shortened(node.branch, 19).length));
  const isLabelled = leaves <= 16;
  const [across, down, size] = isLabelled ? [Math.max(84, 9 * longest + 8), 92, 15] : [24, 38, 9];
  const [width, height] = [Math.max(leaves * across, 300), levels * down - (isLabelled ? 22 : 10)];
  const x = (node) => width / 2 + (node.column - (leaves - 1) / 2) * across;
  const y = (node) => node.depth * down + size + 6;
  const text = (left, top, style, words) =>
    svg('text', {x: left, y: top, class: style, 'text-anchor': 'middle'}, words);
  const edges = nodes.map((node) => node.above &&
    svg('path', {d: `M${x(node.above)},${y(node.above)}L${x(node)},${y(node)}`, class: 'axis'}));
  const marks = nodes.map((node) => svg('g', {}, svg('title', {}, nodeInWords(node)),
    svg('circle', {cx: x(node), cy: y(node), r: size + 4, class: 'ring'}),
    markAt(x(node), y(node), nodeShape(node), node.cuts ? 'has-cuts' : 'no-cuts', size),
    node.cuts && isLabelled && text(x(node), y(node) + 5, 'count', String(node.cuts)),
    isLabelled && node.above && text(x(node), y(node) - size - 9, 'halo', shortened(node.branch, 19)),
    isLabelled && Number.isFinite(node.bound) &&
      text(x(node), y(node) + size + 17, 'halo bound', decimal(node.bound, 6))));
  const picture = svg('svg', {viewBox: `0 0 ${width} ${height}`, role: 'img',
    style: `width: ${width / 16}rem; min-width: ${width / 24}rem`,
    'aria-label': `The tree, with ${counted(nodes.length, 'node')}: ${nodes.slice(0, 8).map(nodeInWords).join('; ')}`},
  edges, marks);
  const remarks = [
    isLabelled ? 'Above a node is its branch, in it the number of its cuts, and below it its bound.' :
      'Point at a node for its branch and its bound.',
    'Cuts from before the root, and from a heuristic’s own search, are at no node.',
    restarts && `The search began anew ${restarts === 1 ? 'once' : `${restarts} times`}; this is its last tree.`,
    cutShort && `Only the first ${nodes.length} nodes are drawn.`,
  ];
  const key = (name, shape, mark = 'no-cuts') => ({name, shape, mark});
  const node = fill(html('div', {id: 'tree'}), html('h3', {}, 'The tree'), html('div', {class: 'scroll'}, picture),
    legend([key('cuts were added', 'dot', 'has-cuts'), key('branched', 'dot'), key('a better solution', 'diamond'),
      key('closed by its bound', 'square'), key('no feasible point', 'down'),
      {name: 'in this cycle', area: 'now-key'}]),
    note(remarks.filter((remark) => remark).join(' ')));
  function show({index}, isLast) {
    nodes.forEach(({steps: [first, last]}, k) => {
      const time = first > index && !isLast ? 'later' : last >= index ? 'now' : 'earlier';
      marks[k].setAttribute('class', `node ${time}`);
      if (edges[k]) edges[k].setAttribute('class', `axis ${time}`);
    });
  }
  return {node, show, isWide: width > 800};
}
