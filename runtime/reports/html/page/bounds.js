// The bounds closing, over cycles and over time. The runs of a comparison are overlaid.
/* global html, fill, note, checkbox, Chart, extent, padded, legend, number, whole, gapOf, runName */
/* exported boundsSection, runKey */

// Six colours and dashes, whose pairing with six shapes shifts each time round.
function runKey(run, index) {
  const shapes = ['dot', 'square', 'diamond', 'up', 'down', 'bar'];
  const style = `run-${index % 6}`;
  return {name: runName(run), line: style, mark: style, shape: shapes[(index + Math.floor(index / 6)) % 6]};
}

// A series has a legend's key, and points of cycle, seconds and value. A run without cycles is one point in time.
function seriesOf(runs, showsGap) {
  return runs.flatMap((run, index) => {
    const ends = run.sign > 0 ? [run.bound, run.objective] : [run.objective, run.bound];
    const rows = run.bounds.length ? run.bounds : [[null, run.seconds, ...ends]];
    const series = (key, value) => ({
      key: runs.length > 1 ? runKey(run, index) : key,
      points: rows.map(([cycle, seconds, lower, upper]) => ({cycle, seconds, value: value(lower, upper)})),
    });
    const key = (name, style, shape) => ({name, line: style, mark: style, shape});
    if (showsGap) {
      const gap = (lower, upper) => run.sign > 0 ? gapOf(upper, lower) : gapOf(lower, upper);
      return [series(key('gap', 'lower', 'dot'), (lower, upper) => Math.log10(Math.max(1e-6, gap(lower, upper))))];
    }
    const roles = ['the best solution so far', 'proved by the master'];
    if (run.sign < 0) roles.reverse();
    return [series(key(`upper bound: ${roles[0]}`, 'upper', 'down'), (_, upper) => upper),
      series(key(`lower bound: ${roles[1]}`, 'lower', 'up'), (lower) => lower)];
  });
}

// A few wild early bounds would flatten the rest, so they are left off the chart.
function withoutOutliers(values) {
  if (values.length < 12) return values;
  const ranked = (list, share) => [...list].sort((a, b) => a - b)[Math.floor(share * list.length)];
  const middle = ranked(values, 0.5);
  const reach = 20 * ranked(values.map((value) => Math.abs(value - middle)), 0.85);
  return reach > 1e-4 * Math.abs(middle) ? values.filter((value) => Math.abs(value - middle) <= reach) : values;
}

function boundsChart(series, field, up) {
  const last = extent(series.flatMap(({points}) => points.map((point) => point[field])))[1];
  const unit = last < 1 ? 1000 : 1;
  const across = field === 'cycle' ? {range: [1, Math.max(2, last)], title: 'cycle', isWhole: true} :
    {range: [0, last || 1], title: unit > 1 ? 'milliseconds' : 'seconds', format: (value) => number(unit * value)};
  const chart = new Chart(`The ${up.title} against ${across.title}`, across, up, 300);
  for (const {key, points} of series) {
    const places = points.filter((point) => point[field] !== null).map((point) => [point[field], point.value]);
    // A bound holds until the next one is known.
    const stairs = places.flatMap(([x, y], k) => k > 0 ? [[x, places[k - 1][1]], [x, y]] : [[x, y]]);
    chart.line(field === 'cycle' ? places : stairs, key.line);
    for (const place of places.slice(places.length > 25 ? -1 : 0)) chart.mark(place, key.shape, key.mark);
  }
  return chart;
}

function boundsCharts(runs, showsGap) {
  const series = seriesOf(runs, showsGap);
  const values = series.flatMap(({points}) => points.map((point) => point.value));
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return {charts: [], nodes: note(`No cycle had a finite ${showsGap ? 'gap' : 'bound'}.`)};
  const shown = showsGap ? finite : withoutOutliers(finite);
  const [low, high] = extent(shown);
  const up = showsGap ?
    {range: [Math.floor(low) - 0.3, Math.ceil(high) + 0.3], title: 'gap', isWhole: true,
      format: (power) => `${power === -6 ? '≤ ' : ''}${number(100 * 10 ** power)}%`} :
    {range: padded([low, high], 0.06), title: 'objective'};
  const charts = ['cycle', 'seconds'].map((field) => boundsChart(series, field, up));
  const remarks = [
    runs.length > 1 && !showsGap && 'Each run has two lines, its upper and its lower bound.',
    finite.length < values.length && `An infinite ${showsGap ? 'gap' : 'bound'} is not drawn.`,
    shown.length < finite.length && 'Some early bounds lie beyond the chart.',
    ...runs.filter((run) => run.bounds.length < run.cycles).map((run) =>
      `${whole(run.bounds.length)} of the ${whole(run.cycles)} cycles of ${runName(run)} are drawn.`),
  ].filter((remark) => remark);
  const nodes = [html('div', {class: 'pair'}, charts.map((chart) => html('figure', {}, chart.node))),
    legend(runs.length > 1 ? runs.map(runKey) : series.map(({key}) => key)),
    remarks.length && note(remarks.join(' '))];
  return {charts, nodes};
}

// `show` marks a step on both charts.
function boundsSection(runs) {
  const body = html('div', {});
  let charts = [];
  let cursors = [];
  let current = null;
  function show(step) {
    current = step;
    cursors.forEach((cursor) => cursor.remove());
    const places = step && step.cycle ? [step.cycle, step.seconds] : [];
    cursors = charts.slice(0, places.length).map((chart, k) => chart.vertical(places[k], 'cursor'));
  }
  function draw(showsGap) {
    const drawn = boundsCharts(runs, showsGap);
    charts = drawn.charts;
    fill(body, drawn.nodes);
    show(current);
  }
  draw(false);
  const bar = html('div', {class: 'bar'}, html('h2', {}, 'The bounds'), checkbox('Show the gap, on a log scale', draw));
  return {node: html('section', {id: 'bounds'}, bar, body), show};
}
