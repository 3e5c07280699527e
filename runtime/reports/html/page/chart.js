// Axes, lines, marks and legends: what the charts share.
/* global html, svg, number */
/* exported Chart, extent, padded, ticks, markAt, legend, sample */

function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

function padded([low, high], share) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-9 * size ? share * (high - low) : size / 10 || 1;
  return [low - margin, high + margin];
}

// About six round numbers within the range.
function ticks({range: [low, high], isWhole}) {
  const rough = Math.max((high - low) / 7, isWhole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({length: Math.floor(high / step + 1e-9) - first + 1}, (_, k) => (first + k) * step);
}

function markAt(x, y, shape, style, size = 7) {
  const outlines = {
    up: [[0, -1.1], [1.1, 0.8], [-1.1, 0.8]],
    down: [[0, 1.1], [1.1, -0.8], [-1.1, -0.8]],
    square: [[-0.8, -0.8], [0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]],
    diamond: [[0, -1.2], [1.2, 0], [0, 1.2], [-1.2, 0]],
    bar: [[-0.4, -1.2], [0.4, -1.2], [0.4, 1.2], [-0.4, 1.2]],
  };
  if (shape === 'dot') return svg('circle', {cx: x, cy: y, r: 0.85 * size, class: `mark ${style}`});
  const points = outlines[shape].map(([right, down]) => `${x + size * right},${y + size * down}`).join(' ');
  return svg('polygon', {points, class: `mark ${style}`});
}

// A key has a `name`, and the style of a `line`, of an `area`, or of a `mark` with its `shape`.
function sample(key) {
  return svg('svg', {viewBox: key.line ? '0 0 44 20' : '12 0 20 20', 'aria-hidden': true},
    key.area && svg('rect', {x: 14, y: 2, width: 16, height: 16, class: key.area}),
    key.line && svg('path', {d: 'M2,10H42', class: `line ${key.line}`}),
    key.mark && markAt(22, 10, key.shape, key.mark));
}

function legend(keys) {
  return html('ul', {class: 'legend'}, keys.filter((key) => key).map((key) => html('li', {}, sample(key), key.name)));
}

// An axis has a `range` and a `title`, and may have `isWhole` and a `format`. All drawing is in the axes' units.
class Chart {
  constructor(description, across, up, height = 340) {
    const width = 640;
    const labelled = (axis) => ticks(axis).map((value) => [value, (axis.format || number)(value, 10)]);
    const [columns, rows] = [labelled(across), labelled(up)];
    const left = 40 + 10 * Math.max(2, ...rows.map(([, label]) => label.length));
    const [right, top, bottom, rim] = [width - 30, 14, height - 56, 9];
    const scale = ([low, high], from, to) => (value) => from + (to - from) * (value - low) / (high - low);
    Object.assign(this, {x: scale(across.range, left, right), y: scale(up.range, bottom, top), top, bottom});
    this.labels = [];

    const box = {x: left - rim, y: top - rim, width: right - left + 2 * rim, height: bottom - top + rim};
    const crowding = Math.ceil(columns.reduce((sum, [, label]) => sum + 10 * label.length + 12, 0) / (right - left));
    this.plot = svg('svg', {...box, viewBox: Object.values(box).join(' ')});
    this.node = svg('svg', {viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': description},
      rows.map(([value, label]) => [
        svg('path', {d: `M${left},${this.y(value)}H${right}`, class: 'grid'}),
        svg('text', {x: left - 10, y: this.y(value) + 5, 'text-anchor': 'end'}, label)]),
      columns.filter((_, k) => k % crowding === 0).map(([value, label]) => [
        svg('path', {d: `M${this.x(value)},${bottom}v6`, class: 'axis'}),
        svg('text', {x: this.x(value), y: bottom + 24, 'text-anchor': 'middle'}, label)]),
      svg('path', {d: `M${left},${top}V${bottom}H${right}`, class: 'axis'}),
      svg('text', {x: (left + right) / 2, y: height - 8, 'text-anchor': 'middle'}, across.title),
      svg('text', {transform: `translate(16,${(top + bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle'}, up.title),
      this.plot);
  }

  add(node) {
    return this.plot.appendChild(node);
  }

  // The line breaks at a point that is not finite.
  line(points, style) {
    let d = '';
    let isDown = false;
    for (const [x, y] of points) {
      if (Number.isFinite(y)) d += `${isDown ? 'L' : 'M'}${this.x(x).toFixed(1)},${this.y(y).toFixed(1)}`;
      isDown = Number.isFinite(y);
    }
    return this.add(svg('path', {d, class: `line ${style}`}));
  }

  area(points, style) {
    const corners = points.map(([x, y]) => `${this.x(x).toFixed(1)},${this.y(y).toFixed(1)}`);
    this.add(svg('polygon', {points: corners.join(' '), class: style}));
  }

  // Left out if it would cover an earlier one.
  label([across, up], text, style, lift = 0) {
    const [x, half] = [this.x(across), 5 * text.length + 2];
    const y = this.y(up) + (this.y(up) + lift < this.top + 4 ? -lift : lift) + 5;
    if (this.labels.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 16)) return;
    this.labels.push({x, y, half});
    this.add(svg('text', {x, y, class: style, 'text-anchor': 'middle'}, text));
  }

  vertical(x, style) {
    return this.add(svg('path', {d: `M${this.x(x)},${this.top}V${this.bottom}`, class: `line ${style}`}));
  }

  mark([x, y], shape, style, size) {
    if (Number.isFinite(y)) this.add(markAt(this.x(x), this.y(y), shape, style, size));
  }

  band(from, to, style, label) {
    const [x, width] = [this.x(from), this.x(to) - this.x(from)];
    this.add(svg('rect', {x, y: this.top, width, height: this.bottom - this.top, class: style}));
    if (width < 10 * label.length) return;
    this.add(svg('text', {x: x + width / 2, y: this.bottom - 12, 'text-anchor': 'middle'}, label));
  }
}
