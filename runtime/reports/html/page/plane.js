// The picture for a master with two variables: its region, the feasibility cuts, the contours of its estimate, and the
// path of the proposals.
/* global html, fill, note, Chart, extent, padded, ticks, legend, number, shortened, trailRemarks */
/* global planeAt, clipped, boxPolygon, chordOf, below, leastOver */
/* exported planeFigure */

// The planes that are at most zero where `lower <= a x + b y <= upper`.
function sidesOf([a, b, lower, upper]) {
  return [[lower, -a, -b], [-upper, a, b]].filter(([constant]) => Number.isFinite(constant));
}

class PlanePicture {
  constructor(plane, sign) {
    Object.assign(this, plane, {sign});
    this.cuts = plane.cuts.map(([visit, theta, ...line]) => ({step: plane.visits[visit].step, theta, line}));
    this.points = plane.visits.filter((visit) => !visit.ray)
      .map(({step, level, second}) => ({step, at: [level, second]}));
    const bounds = [[1, 0, ...plane.axes[0].allowed], [0, 1, ...plane.axes[1].allowed]];
    const within = (ranges) => [...bounds, ...plane.rows].flatMap(sidesOf).reduce(clipped, boxPolygon(ranges));
    const seen = [0, 1].map((axis) => this.seenRange(axis));
    const widened = (factor) => seen.map(([low, high, width]) => [low - factor * width, high + factor * width]);
    // The region's own ends, unless they are missing or far from every proposal.
    const reach = within(widened(8));
    this.ranges = seen.map(([low, high, width], axis) => {
      const [least, most] = reach.length ? extent(reach.map((point) => point[axis])) : [low, high];
      const isFar = (distance) => distance > 7 * width;
      return padded([isFar(low - least) ? low - width / 2 : least, isFar(most - high) ? high + width / 2 : most], 0.05);
    });
    this.region = within(this.ranges);
  }

  // The least and the greatest level that was proposed, and a measure of their distance.
  seenRange(axis) {
    const [lower, upper] = this.axes[axis].allowed;
    const levels = this.points.map(({at}) => at[axis]);
    const [low, high] = extent(levels.length ? levels : [Math.max(lower, Math.min(0, upper))]);
    return [low, high, high > low ? high - low : Math.max(2, Math.abs(low))];
  }

  // Of the master's objective, as a minimisation. Null while some theta has no cut.
  tangents(index) {
    const groups = new Map();
    for (const {step, theta, line} of this.cuts) {
      if (step <= index && theta !== null) groups.set(theta, [...groups.get(theta) || [], line]);
    }
    if (groups.size < this.thetas) return null;
    return (point) => {
      const higher = (best, line) => this.sign * planeAt(line, point) > this.sign * planeAt(best, point) ? line : best;
      const lines = [this.masterCost, ...[...groups.values()].map((group) => group.reduce(higher))];
      return [0, 1, 2].map((k) => this.sign * lines.reduce((sum, line) => sum + line[k], 0));
    };
  }

  drawContours(chart, polygon, tangentAt) {
    const least = leastOver(polygon, tangentAt);
    const most = Math.max(...polygon.map((point) => planeAt(tangentAt(point), point)));
    if (most - least <= 1e-7 * Math.abs(most)) return;
    const labels = [];
    for (const level of ticks({range: [least + (most - least) / 100, most]}).reverse()) {
      const part = below(polygon, tangentAt, level);
      chart.area(part, 'level');
      const edges = part.map((from, k) => [from, part[(k + 1) % part.length]]).map((ends) => (
        {ends, middle: [0, 1].map((axis) => (ends[0][axis] + ends[1][axis]) / 2),
          length: Math.hypot(chart.x(ends[0][0]) - chart.x(ends[1][0]), chart.y(ends[0][1]) - chart.y(ends[1][1]))}));
      const onContour = edges.filter(({middle}) => level - planeAt(tangentAt(middle), middle) < 1e-6 * (most - least));
      for (const {ends} of onContour) chart.line(ends, 'contour');
      const [longest] = onContour.sort((a, b) => b.length - a.length);
      if (longest && longest.length > 40) labels.unshift([longest.middle, number(this.sign * level)]);
    }
    for (const [place, text] of labels) chart.label(place, text, 'contour-label');
  }

  drawWholePoints(chart, polygon, walls) {
    const [across, up] = this.ranges.map(([low, high]) =>
      Array.from({length: Math.min(31, Math.floor(high) - Math.ceil(low) + 1)}, (_, k) => Math.ceil(low) + k));
    if (!this.axes.every(({integer}) => integer) || across.length > 30 || up.length > 30 || !polygon.length) return;
    const sides = [...this.rows, [1, 0, ...this.axes[0].allowed], [0, 1, ...this.axes[1].allowed]].flatMap(sidesOf);
    for (const point of across.flatMap((x) => up.map((y) => [x, y]))) {
      if ([...sides, ...walls].reduce(clipped, [point]).length) chart.mark(point, 'dot', 'whole-point', 3.5);
    }
  }

  drawPath(chart, index) {
    const past = this.points.filter(({step}) => step <= index);
    chart.line(past.map(({at}) => at), 'path');
    for (const {step, at} of past) if (step < index) chart.mark(at, 'dot', 'past', 6);
    for (const {step, at} of past) if (step === index) chart.mark(at, 'diamond', 'proposal', 10);
    for (const {step, at} of past.slice(-12).reverse()) chart.label(at, String(step + 1), 'halo', -15);
  }

  draw(index) {
    const [across, up] = this.axes.map(({name, integer}, axis) =>
      ({range: this.ranges[axis], title: shortened(name, 30), isWhole: integer}));
    const chart = new Chart(`The master’s region in ${across.title} and ${up.title}`, across, up, 440);
    const walls = this.cuts.filter(({step, theta}) => theta === null && step <= index);
    const left = walls.map(({line}) => line).reduce(clipped, this.region);
    chart.area(this.region, 'infeasible');
    chart.area(left, 'allowed');
    this.drawWholePoints(chart, left, walls.map(({line}) => line));
    const tangentAt = left.length && this.tangents(index);
    if (tangentAt) this.drawContours(chart, left, tangentAt);
    chart.line([...this.region, ...this.region.slice(0, 1)], 'rim');
    const frame = boxPolygon(this.ranges);
    for (const {step, line} of walls) chart.line(chordOf(frame, line), step === index ? 'new-cut' : 'wall');
    this.drawPath(chart, index);
    return chart.node;
  }

  legend() {
    const hasWalls = this.cuts.some(({theta}) => theta === null);
    return legend([
      {name: 'the master’s region', line: 'rim'},
      {name: 'its estimate of the objective', line: 'contour'},
      {name: 'proposal', mark: 'proposal', shape: 'diamond'},
      {name: 'earlier ones, by cycle', mark: 'past', shape: 'dot', line: 'path'},
      hasWalls && {name: 'new feasibility cut', line: 'new-cut'},
      hasWalls && {name: 'earlier ones', line: 'wall'},
      hasWalls && {name: 'cut off', area: 'infeasible'},
    ]);
  }
}

// `show` draws the picture as it stands after a step.
function planeFigure(plane, sign) {
  const picture = new PlanePicture(plane, sign);
  const figure = html('figure', {id: 'plane'});
  const remarks = ['Darker is better. The contours count this cycle’s cuts, and appear once every θ has one.',
    ...trailRemarks(plane)];
  const show = (step) => fill(figure, picture.draw(step.index), picture.legend());
  return {node: html('div', {}, figure, note(remarks.join(' '))), show};
}
