// The matrix's nonzeros, ordered to show the master, the linking columns and the blocks.
/* global html, svg, note, legend, whole, counted, shortened */
/* exported matrixSection */

// Each run of `letter` in a row of cells is one rectangle, unless the cells are large enough to stand apart.
function cellPath(cells, letter, width, height) {
  const rim = Math.min(width, height) >= 8 ? 1.5 : 0;
  const pattern = new RegExp(rim ? letter : `${letter}+`, 'g');
  const d = cells.flatMap((row, y) => [...row.matchAll(pattern)].map((run) => {
    const length = run[0].length * width - 2 * rim;
    return `M${run.index * width + rim},${y * height + rim}h${length}v${height - 2 * rim}h${-length}z`;
  }));
  return svg('path', {d: d.join(''), class: `cell-${letter}`, 'shape-rendering': 'crispEdges'});
}

function matrixPicture({rows, columns, cells, outlines, blocks}) {
  const isNamed = columns.names.length > 0;
  const side = (axis) => isNamed ? 20 : Math.min(20, Math.max(3, Math.floor(600 / axis.cells)));
  const [width, height] = [side(columns), side(rows)];
  const [right, bottom] = [width * columns.cells, height * rows.cells];
  const room = (axis) => 16 + 8.5 * Math.max(0, ...axis.names.map((name) => shortened(name, 24).length));
  const [left, top] = [room(rows), room(columns)];
  const label = (name, attributes) => svg('text', attributes, shortened(name, 24), svg('title', {}, name));
  const size = [left + right + 4, top + bottom + 4];
  return svg('svg', {viewBox: `${-left} ${-top} ${size.join(' ')}`, style: `width: ${size[0] / 15}rem`,
    role: 'img', 'aria-label': 'Where the matrix has nonzeros'},
  outlines.map(([x0, y0, x1, y1]) =>
    svg('rect', {x: x0 * width, y: y0 * height, width: (x1 - x0) * width, height: (y1 - y0) * height,
      class: 'outline'})),
  ['m', 't', 'w'].map((letter) => cellPath(cells, letter, width, height)),
  svg('rect', {width: right, height: bottom, class: 'axis'}),
  blocks && svg('path', {class: 'axis',
    d: `M${columns.masterCells * width},0V${bottom}M0,${rows.masterCells * height}H${right}`}),
  rows.names.map((name, k) => label(name, {x: -6, y: (k + 0.75) * height, 'text-anchor': 'end'})),
  columns.names.map((name, k) => label(name, {transform: `translate(${(k + 0.75) * width},-6) rotate(-90)`})));
}

function matrixSection(matrix) {
  const {rows, columns, blocks} = matrix;
  if (!rows.count) return null;
  const size = (rowCount, columnCount) => `${counted(rowCount, 'row')} and ${counted(columnCount, 'column')}`;
  const parts = blocks ? [
    rows.master && legend([{name: 'the master’s rows, at the top', area: 'cell-m'}]),
    legend([{name: 'linking: master columns in the blocks’ rows, at the left', area: 'cell-t'}]),
    legend([{name: 'the blocks’ own columns, down the diagonal', area: 'cell-w'}]),
    html('p', {}, `Master: ${size(rows.master, columns.master)}.`),
    html('p', {}, `Subproblems: ${size(rows.count - rows.master, columns.count - columns.master)}, ` +
      `in ${counted(blocks, 'block')}.`),
  ] : html('p', {}, `The model was solved whole. As written, it has ${size(rows.count, columns.count)}.`);
  const isBinned = rows.cells < rows.count || columns.cells < columns.count;
  const binning = `The matrix is shrunk to ${whole(rows.cells)} by ${whole(columns.cells)} cells, and a cell is ` +
    `filled if it holds any nonzero.${blocks ? ' The master and the blocks may be drawn to different scales.' : ''}`;
  return html('section', {id: 'matrix'}, html('h2', {}, 'The matrix'),
    html('div', {class: 'beside'}, html('figure', {}, matrixPicture(matrix)),
      html('div', {class: 'step'}, parts, isBinned && note(binning))));
}
