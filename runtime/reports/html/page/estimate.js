// What a master with one variable knows of the recourse function after some of its cuts.
// A line is {constant, slope}. `sign` is -1 for a maximisation, whose cuts come down from above.
/* exported heightOf, cutsOf, estimateAt, linesOf, trailRemarks */

function heightOf(line, level) {
  return line.constant + line.slope * level;
}

// `theta` is null for a feasibility cut.
function cutsOf(recourse) {
  return recourse.cuts.map(([visit, theta, constant, slope]) =>
    ({visit, step: recourse.visits[visit].step, theta, constant, slope}));
}

// The sum over the thetas of the cut with the greatest `height`, or null while some theta has no cut.
function tightestSum(cuts, thetas, height) {
  const best = new Map();
  for (const cut of cuts) {
    if (cut.theta === null) continue;
    if (!best.has(cut.theta) || height(cut) >= height(best.get(cut.theta))) best.set(cut.theta, cut);
  }
  if (best.size < thetas) return null;
  const sum = (part) => [...best.values()].reduce((total, cut) => total + cut[part], 0);
  return {constant: sum('constant'), slope: sum('slope')};
}

// NaN where a feasibility cut excludes the level, or while some theta has no cut.
function estimateAt(level, cuts, thetas, sign) {
  const excludes = (cut) => cut.theta === null && heightOf(cut, level) > 1e-8 * (1 + Math.abs(cut.constant));
  const line = !cuts.some(excludes) && tightestSum(cuts, thetas, (cut) => sign * heightOf(cut, level));
  return line ? heightOf(line, level) : NaN;
}

// The lines to draw, each with its step. Several thetas give one for each visit: the sum of their tightest cuts there.
function linesOf(recourse, cuts, sign) {
  const optimality = cuts.filter((cut) => cut.theta !== null);
  if (recourse.thetas <= 1) return optimality;
  return [...new Set(optimality.map((cut) => cut.visit))].flatMap((visit) => {
    const {step, level, ray} = recourse.visits[visit];
    const height = (cut) => sign * (ray ? cut.slope * level : heightOf(cut, level));
    const line = tightestSum(optimality.filter((cut) => cut.visit <= visit), recourse.thetas, height);
    return line ? [{...line, step}] : [];
  });
}

function trailRemarks({cutShort, missesCuts}) {
  return [
    cutShort && 'There are too many cuts: the later ones are not drawn.',
    missesCuts && 'The master has further cuts, of yours or of an earlier solve, that are not drawn.',
  ].filter((remark) => remark);
}
