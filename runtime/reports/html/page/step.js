// One cycle in words and algebra: where the subproblems were solved, what they said, the cuts, and the bounds.
/* global html, note, facts, number, decimal, whole, counted, duration, gapOf, percentage */
/* exported stepView, stepTitle, levelList, cutView */

// Takes pairs of a name and a level, out of `count` that are not zero.
function levelList(levels, count, tellsOfZeros) {
  return html('ul', {class: 'levels'}, levels.map(([name, level]) => html('li', {}, `${name} = ${number(level)}`)),
    count > levels.length && html('li', {class: 'note'}, `and ${whole(count - levels.length)} more`),
    tellsOfZeros && html('li', {}, count ? 'all others = 0' : 'every master variable = 0'));
}

// Of a point with many levels, only those that differ from the point before.
function pointView(visit, names, columns) {
  const {levels, changed, before} = visit;
  const named = levels.terms.map(([name, level]) => [names[name], level]);
  const all = levelList(named, levels.count, levels.count < columns);
  if (levels.count <= 8) return all;
  const folded = html('details', {}, html('summary', {}, `${counted(levels.count, 'level')} that are not 0`), all);
  if (!changed) return folded;
  const moves = changed.terms.map(([name, level], k) =>
    html('li', {}, `${names[name]}: ${number(before.terms[k][1], 4)} → `, html('strong', {}, number(level, 4))));
  return [note(changed.count ? 'The largest changes since the point before:' : 'It is the point before.'),
    html('ul', {class: 'levels changes'}, moves,
      changed.count > moves.length && html('li', {class: 'note'}, `and ${whole(changed.count - moves.length)} more`)),
    folded];
}

// A long cut has fewer digits, and its further terms unfold.
function cutView(cut, names, sign) {
  const isLong = cut.slope.count > 12;
  const terms = cut.slope.terms.map(([name, factor]) => {
    const size = number(Math.abs(factor), isLong ? 4 : 7);
    return `${factor < 0 ? '−' : '+'} ${size === '1' ? '' : `${size} `}${names[name]}`;
  });
  if (cut.constant !== 0 || !terms.length) terms.unshift(number(cut.constant));
  else terms[0] = terms[0].replace('+ ', '').replace('− ', '−');
  if (cut.slope.count > cut.slope.terms.length) {
    terms.push(`+ … (${counted(cut.slope.count - cut.slope.terms.length, 'more term')})`);
  }
  const left = cut.left || (cut.kind === 'feasibility' ? '0 ≥' : `θ ${sign > 0 ? '≥' : '≤'}`);
  const title = cut.name ? `your cut ${cut.name}` : `${cut.kind} cut${cut.source && ` for ${cut.source}`}`;
  const spans = terms.map((term) => [' ', html('span', {class: 'term'}, term)]);
  const first = isLong ? 5 : spans.length;
  return html('div', {class: `cut ${cut.kind}`},
    html('span', {class: 'note'}, title),
    html('span', {class: 'algebra'}, left, spans.slice(0, first)),
    spans.length > first && html('details', {class: 'terms'},
      html('summary', {}, `… of ${counted(cut.slope.count, 'term')}`), spans.slice(first)));
}

// A long list is folded, so that the cycle fits on a screen.
function cutList({cuts, cutCount}, names, sign) {
  if (cutCount === 0) return note('No cut is added.');
  const views = cuts.map((cut) => cutView(cut, names, sign));
  const omission = cutCount > cuts.length && note(`${whole(cuts.length)} of ${whole(cutCount)} cuts are kept.`);
  if (views.length <= 5) return [views, omission];
  return [views.slice(0, 3),
    html('details', {}, html('summary', {}, counted(cutCount - 3, 'more cut')), views.slice(3), omission)];
}

function proposalTitle(visit) {
  if (visit.ray) return visit.levels.count ? 'The master is unbounded along the ray' : 'No proposal yet';
  if (visit.repeat) return 'The same point again';
  return {
    master: 'The master proposes',
    start: 'The starting point',
    node: 'A fractional point of the tree',
    inOut: 'A point between the master’s optimum and an inner one',
    level: 'A point of the level set, near the best so far',
    rounding: 'A rounded point',
    actual: 'The true levels, as your callback states them',
    kept: 'The solution of the last solve',
    whole: 'A point from a search of the whole model',
  }[visit.origin];
}

function verdictOf(visit, step) {
  const blocks = (count, state) => `${counted(count, 'subproblem')} ${count === 1 ? 'is' : 'are'} ${state}`;
  if (visit.unsolved) return 'Your callback looks at it.';
  if (visit.infeasible) return `${blocks(visit.infeasible, 'infeasible')} ${visit.ray ? 'far along it' : 'there'}.`;
  if (visit.unbounded) return `${blocks(visit.unbounded, 'unbounded')}.`;
  if (visit.skipped) return `${blocks(visit.skipped, 'skipped')}: the others already cut this point off.`;
  if (step.costless) return 'Every subproblem is feasible there.';
  if (visit.ray && !visit.levels.count) return 'Each θ needs a first cut, which any feasible duals give.';
  if (visit.ray) return `Far along it, the subproblems’ value changes by ${number(visit.recourse)} a unit.`;
  const [own, recourse, sum] = [visit.masterCost, visit.recourse, visit.masterCost + visit.recourse];
  const lead = {
    relaxed: 'With the subproblems’ integer variables relaxed',
    rough: 'A brief search finds a solution there, perhaps not the best',
    exact: 'Objective there',
  }[visit.exactness];
  return [`${lead}: ${number(own)} from the master and ${number(recourse)} from the subproblems, `,
    `${number(sum)} in all. `, visit.incumbent && html('strong', {}, 'The best solution so far.')];
}

function visitView(visit, step, {sign, details: {steps: {names}, matrix}}) {
  return html('div', {class: 'visit'},
    html('h3', {}, proposalTitle(visit)),
    !visit.repeat && (visit.levels.count || !visit.ray) && pointView(visit, names, matrix.columns.master),
    html('p', {}, verdictOf(visit, step)),
    cutList(visit, names, sign));
}

function stepTitle(step, run) {
  return step.cycle ? `Cycle ${whole(step.cycle)} of ${whole(run.cycles)}` : 'Closing step';
}

function stepView(step, run) {
  const gap = run.sign > 0 ? gapOf(step.upper, step.lower) : gapOf(step.lower, step.upper);
  const bounds = facts([['lower bound', decimal(step.lower)], ['upper bound', decimal(step.upper)],
    ['gap', percentage(gap)], step.nodes > 0 && ['nodes', whole(step.nodes)], ['time', duration(step.seconds)]]);
  return html('div', {class: 'step'},
    step.costless && note('The costs are set aside here: any solution shows that the model is unbounded.'),
    step.visitCount === 0 && html('p', {}, 'The search moved the bound without solving a subproblem.'),
    step.visitCount > step.visits.length &&
      note(`Of ${whole(step.visitCount)} points tried in this cycle, the first, the best and the last are shown.`),
    step.visits.map((visit) => visitView(visit, step, run)),
    step.cycle > 0 && html('div', {class: 'visit'}, html('h3', {}, 'After this cycle'), bounds));
}
