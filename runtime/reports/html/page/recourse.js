// The picture for a master with one variable: the true recourse function, and the cuts closing in on it.
/* global html, svg, fill, note, checkbox, Chart, extent, padded, legend, number, shortened */
/* global heightOf, cutsOf, estimateAt, linesOf, trailRemarks */
/* exported recourseFigure, missingRecourse */

// Why there is no picture, if there is none.
function missingRecourse(recourse) {
  const why = {
    integer: 'the subproblems have integer variables, and their cuts hold only at binary points',
    large: 'the subproblems are too large to solve at so many points',
    infeasible: 'the subproblems are infeasible over the whole range that was tried',
    unbounded: 'a subproblem is unbounded wherever it is feasible',
    unknown: 'it could not be computed in the time allowed, or to the accuracy needed',
  }[recourse.shape];
  return why && `The recourse function is not drawn: ${why}.`;
}

// NaN where the subproblems are infeasible.
function recourseAt(level, vertices) {
  const near = vertices.find(([x]) => Math.abs(x - level) <= 1e-8 * (1 + Math.abs(level)));
  if (near) return near[1];
  const next = vertices.findIndex(([x]) => x > level);
  if (next <= 0) return NaN;
  const [[x0, y0], [x1, y1]] = vertices.slice(next - 1, next + 1);
  return y0 + (y1 - y0) * (level - x0) / (x1 - x0);
}

function wholeLevels({integer, range: [low, high]}) {
  if (!integer || high - low > 40) return [];
  return Array.from({length: Math.floor(high) - Math.ceil(low) + 1}, (_, k) => Math.ceil(low) + k);
}

class RecoursePicture {
  constructor(recourse, sign) {
    Object.assign(this, recourse, {sign, cuts: cutsOf(recourse), dots: wholeLevels(recourse)});
    this.lines = linesOf(recourse, this.cuts, sign);
    this.name = shortened(recourse.name, 30);
    this.walls = this.cuts.filter((cut) => cut.theta === null && cut.slope !== 0)
      .map((cut) => ({step: cut.step, level: -cut.constant / cut.slope}));
    const [left, right] = [this.vertices[0][0], this.vertices[this.vertices.length - 1][0]];
    const isWide = ([from, to]) => to - from > 1e-7 * (this.range[1] - this.range[0]);
    this.gaps = [[this.range[0], left], [right, this.range[1]]].filter(isWide);
  }

  // The axes stay the same at every step, with room on the side of the cuts.
  axes(lift) {
    const [low, high] = padded(extent(this.vertices.map((vertex) => lift(vertex)[1])), 0.08);
    const room = 0.3 * (high - low);
    const title = this.isTotal ? 'objective' : `subproblem value Q(${shortened(this.name, 16)})`;
    return new Chart(`The recourse function of ${this.name}, with the cuts so far`,
      {range: this.range, title: this.name, isWhole: this.integer},
      {range: this.sign > 0 ? [low - room, high] : [low, high + room], title}, 400);
  }

  // Pairs of a level and the master's estimate there, finer than the eye can tell from the exact polyline.
  estimate(index) {
    const [low, high] = this.range;
    const known = this.cuts.filter((cut) => cut.step <= index);
    const levels = Array.from({length: 401}, (_, k) => low + (high - low) * k / 400)
      .concat(this.walls.map((wall) => wall.level).filter((level) => level > low && level < high));
    return levels.sort((a, b) => a - b).map((level) => [level, estimateAt(level, known, this.thetas, this.sign)]);
  }

  draw(index) {
    const [constant, slope] = this.isTotal ? this.masterCost : [0, 0];
    const lift = ([level, value]) => [level, value + constant + slope * level];
    const chart = this.axes(lift);
    for (const [from, to] of this.gaps) chart.band(from, to, 'infeasible', 'infeasible');
    chart.line(this.estimate(index).map(lift), 'estimate');
    const drawCuts = (isWanted, style) => this.lines.filter(isWanted).forEach((line) =>
      chart.line(this.range.map((level) => lift([level, heightOf(line, level)])), style));
    drawCuts((line) => line.step < index, 'old-cut');
    chart.line(this.vertices.map(lift), 'truth');
    drawCuts((line) => line.step === index, 'new-cut');
    for (const wall of this.walls) if (wall.step <= index) chart.vertical(wall.level, 'wall');
    const onCurve = (level) => lift([level, recourseAt(level, this.vertices)]);
    for (const level of this.dots) chart.mark(onCurve(level), 'dot', 'truth', 6);

    const proposals = this.visits.filter((visit) => visit.step === index && !visit.ray);
    for (const {level} of proposals) {
      chart.vertical(level, 'cursor');
      chart.mark(onCurve(level), 'diamond', 'proposal', 9);
    }
    if (proposals.length === 1) {
      const {level} = proposals[0];
      const isLeft = level < 0.35 * this.range[0] + 0.65 * this.range[1];
      const place = {x: chart.x(level) + (isLeft ? 14 : -14), y: this.sign > 0 ? chart.bottom - 36 : chart.top + 16};
      chart.add(svg('text', {...place, class: 'halo', 'text-anchor': isLeft ? 'start' : 'end'},
        `${shortened(this.name, 16)} = ${number(level, 5)}`));
    }
    return chart.node;
  }

  legend() {
    const hasCuts = this.lines.length > 0;
    return legend([
      {name: 'true function', line: 'truth'},
      hasCuts && {name: 'new cut', line: 'new-cut'},
      hasCuts && {name: 'earlier cuts', line: 'old-cut'},
      {name: 'the master’s estimate', line: 'estimate'},
      {name: 'proposal', mark: 'proposal', shape: 'diamond'},
      this.walls.length && {name: 'feasibility cut', line: 'wall'},
      this.gaps.length && {name: 'infeasible', area: 'infeasible'},
    ]);
  }

  remarks() {
    const isPart = this.allowed[0] < this.range[0] || this.allowed[1] > this.range[1];
    return [
      this.dots.length && 'Dots mark whole values.',
      this.thetas > 1 && `There is a θ for each of ${this.thetas} parts; a line is the sum of their tightest cuts.`,
      isPart && `The range is chosen from the proposals; the master allows ${this.allowed.map((end) => number(end))
        .join(' to ')}.`,
      this.shape === 'sampled' && 'The function has more kinks than are drawn.',
      ...trailRemarks(this),
    ].filter((remark) => remark).join(' ');
  }
}

// `show` draws the picture as it stands after a step.
function recourseFigure(recourse, sign) {
  const picture = new RecoursePicture(recourse, sign);
  const figure = html('figure', {id: 'recourse'});
  let current = null;
  function show(step) {
    current = step;
    fill(figure, picture.draw(step.index), picture.legend());
  }
  const total = checkbox('Add the master’s own part of the objective', (isTotal) => {
    picture.isTotal = isTotal;
    show(current);
  });
  return {node: html('div', {}, figure, note(picture.remarks()), total), show};
}
